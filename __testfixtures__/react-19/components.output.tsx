import { Component, useRef, useActionState } from "react";
import { findDOMNode } from "react-dom";
import type { Ref } from "react";

export const Field = ({ ref = null, label }: FieldProps & { ref?: Ref<HTMLInputElement> }) => {
  const timer = useRef<number>(undefined);
  const [state] = useActionState(save, label);
  return <input ref={ref} value={state} data-timer={timer.current} />;
};

export class Panel extends Component {
  measure() {
    return findDOMNode(this);
  }

  render() {
    return <section ref={(node) => { this.refs.body = node; }} />;
  }
}
