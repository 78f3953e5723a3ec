<p>
  {/* @ts-ignore */}
  <Old />
</p>;