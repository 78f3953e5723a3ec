import type { Terminal } from '../report/terminal';
import type { Arguments } from './command';

export declare function bundledNames(): string[];
export declare function listBundled(terminal: Terminal): number;
export declare function runBundled(name: string, args: Arguments, terminal: Terminal): Promise<number>;
