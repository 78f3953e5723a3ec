// A template is checked before any file is read, on samples in which no hole has a value yet.
import { Query } from '../query/query';
import { placeWithin, SyngError } from '../text/error';
import type { FilledHole, FilledTemplate } from './fill';
import type { ForPart, HolePart, TemplatePart } from './parts';
import { Template } from './template';

/** Why a sample is no code. `offset` counts each hole as `SampleParser.holeLength` characters. */
export interface SampleFault {
  readonly reason: string;
  readonly offset: number;
}

export interface SampleParser {
  readonly holeLength: number;
  faultIn(sample: FilledTemplate): SampleFault | undefined;
}

type IsBound = (name: string) => boolean;

/** Throws unless the template parses with each branch of each `$<if>`. */
export function checkParses({ source, parts }: Template, query: Query, parser: SampleParser): void {
  const hasRawHole = /\|\s*raw\b/.test(source.text);
  if (hasRawHole) {
    return;
  }
  const faultWith = (isBound: IsBound): SampleFault | undefined => {
    const sample = new Sample(isBound, query, parser.holeLength);
    sample.addAll(parts);
    const fault = parser.faultIn(sample.filled);
    return fault && { ...fault, offset: sample.offsets[fault.offset] ?? source.text.length };
  };

  const tested = parts.flatMap((part) => (part.kind === 'if' ? [part.name] : []));
  for (const areBound of [true, false]) {
    const fault = faultWith(() => areBound);
    if (!fault) {
      continue;
    }
    // Captures from the branches of an `:or` are never bound together, so each is also tried alone.
    const parsesAlone = (name: string): boolean =>
      !faultWith((other) => (other !== name && tested.includes(other) ? !areBound : areBound));
    if (tested.length <= 1 || !tested.every(parsesAlone)) {
      throw new SyngError(
        `the template does not parse: ${fault.reason}`,
        placeWithin(source.place, source.text, fault.offset),
      );
    }
  }
}

class Sample {
  readonly filled: (string | FilledHole)[] = [];
  /** For each character of the sample, its place in the template. */
  readonly offsets: number[] = [];

  constructor(
    private readonly isBound: IsBound,
    private readonly query: Query,
    private readonly holeLength: number,
  ) {}

  addAll(parts: readonly TemplatePart[]): void {
    for (const part of parts) {
      switch (part.kind) {
        case 'text':
          this.add(part.text, (index) => part.at + index);
          break;
        case 'hole':
          // No name can stand for an operator, so one that the query may capture is put in.
          this.add(this.query.capturedOperators.get(part.name) || unfilled(part), () => part.at);
          break;
        case 'if':
          this.addAll(this.isBound(part.name) ? part.then : part.otherwise);
          break;
        case 'for':
          this.addLoop(part);
      }
    }
  }

  private addLoop({ body, join, at }: ForPart): void {
    this.addAll(body);
    if (join) {
      this.add(join, () => at);
      this.addAll(body);
    }
  }

  private add(content: string | FilledHole, offsetOf: (index: number) => number): void {
    const length = typeof content === 'string' ? content.length : this.holeLength;
    for (let index = 0; index < length; index++) {
      this.offsets.push(offsetOf(index));
    }
    this.filled.push(content);
  }
}

function unfilled({ name }: HolePart): FilledHole {
  return { name, value: undefined, identity: '' };
}
