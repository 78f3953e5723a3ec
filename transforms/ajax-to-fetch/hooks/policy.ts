// What `--option globalHooks` makes of the hooks that were found.
import type { Finding, MigrationOptions } from 'syngmod';
import { findingAt, type TextRange } from '../code/nodes';
import type { Feature } from '../helper/text';
import type { Port } from './port';

/** Code or a package that changes every ajax call, and that fetch would not obey. */
export interface Hook extends Finding {
  /** How it can be ported, if it can: by the helper's line for Rails, or by code beside it. */
  readonly port?: 'rails' | Port | undefined;
}

export function hookAt(place: TextRange, name: string): Hook {
  return findingAt(place, `${name} is a global hook, and fetch would pass it by.`);
}

export function hookModeOf(options: MigrationOptions): string {
  return options['globalHooks']?.[0] ?? 'stop';
}

function isPorted({ port }: Hook, options: MigrationOptions): boolean {
  if (!port) {
    return false;
  }
  const wasPortedEarlier = port !== 'rails' && port.isDone;
  return wasPortedEarlier || hookModeOf(options) === 'port';
}

export function obstaclesAmong(hooks: readonly Hook[], options: MigrationOptions): Finding[] {
  if (hookModeOf(options) === 'ignore') {
    return [];
  }
  const unported = hooks.filter((hook) => !isPorted(hook, options));
  return unported.map((hook) => {
    const advice = hook.port ? ' --option globalHooks=port can port it.' : '';
    return findingAt(hook, hook.message + advice);
  });
}

/** What the hooks that are ported, now or by an earlier run, ask of the helper and of the calls. */
export function portsAmong(
  hooks: readonly Hook[],
  options: MigrationOptions,
): { features: Feature[]; defaults: string[] } {
  const ports = hooks.filter((hook) => isPorted(hook, options)).flatMap(({ port }) => port ?? []);
  return {
    features: ports.map((port) => (port === 'rails' ? 'rails' : 'ported')),
    defaults: ports.flatMap((port) => (port === 'rails' ? [] : port.defaults)),
  };
}
