export const View = ({ count }: Props) => (
  <Legacy>
    <Dialog
      title="Left &amp; right"
      hidden={count === 0 || closed}
    >
      {count} left, <b>go</b> &lt;now&gt;
    </Dialog>
  </Legacy>
);
