export const View = ({ count }: Props) => (
  <>
    <Modal
      title="Left &amp; right"
      open={!(count === 0 || closed)}
    >
      {count} left, <b>go</b> &lt;now&gt;
    </Modal>
  </>
);
