// What `--option globalHooks` makes of the hooks that were found.
import type { Finding, MigrationOptions } from 'syngmod';
import type { Feature } from '../helper/text';
import type { Port } from './port';

export interface Hook extends Finding {
  /** How it can be ported, if it can: by the helper's line for Rails, or by code beside it. */
  readonly port?: 'rails' | Port | undefined;
}

export const hookAt = ({ start, end }: { start: number; end: number }, name: string): Hook => ({
  start,
  end,
  message: `${name} is a global hook, and fetch would pass it by.`,
});

export const hookModeOf = (options: MigrationOptions): string =>
  options['globalHooks']?.[0] ?? 'stop';

function isPorted({ port }: Hook, options: MigrationOptions): boolean {
  return (
    port !== undefined && (hookModeOf(options) === 'port' || (port !== 'rails' && port.isDone))
  );
}

export function obstaclesAmong(hooks: readonly Hook[], options: MigrationOptions): Finding[] {
  const inTheWay =
    hookModeOf(options) === 'ignore' ? [] : hooks.filter((hook) => !isPorted(hook, options));
  return inTheWay.map(({ start, end, message, port }) => ({
    start,
    end,
    message: port ? `${message} --option globalHooks=port can port it.` : message,
  }));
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
