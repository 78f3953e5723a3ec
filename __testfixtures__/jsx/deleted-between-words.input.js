<p>
  a
  <Icon />
  b
</p>;