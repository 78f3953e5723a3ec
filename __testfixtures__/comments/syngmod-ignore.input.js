ping(1); // syngmod-ignore
ping(2);
// syngmod-ignore no-pong, no-ping
ping(3);
/* syngmod-ignore other */ ping(4);
"// syngmod-ignore"; ping(5);
<p>
  {/* syngmod-ignore */}
  {ping(6)}
</p>;
