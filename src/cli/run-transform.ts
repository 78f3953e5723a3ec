import type { Terminal } from '../report/terminal';
import type { Arguments } from './command';

export declare function runTransform(file: string, args: Arguments, terminal: Terminal): Promise<number>;
