import { Component, forwardRef, useRef } from "react";
import { findDOMNode, useFormState } from "react-dom";

export const Field = forwardRef<HTMLInputElement, FieldProps>(({ label }, ref) => {
  const timer = useRef<number>();
  const [state] = useFormState(save, label);
  return <input ref={ref} value={state} data-timer={timer.current} />;
});

export class Panel extends Component {
  measure() {
    return findDOMNode(this);
  }

  render() {
    return <section ref="body" />;
  }
}
