/** The `hookwise` command: flags in, exit code out. */
import { plugin } from '../plugin';
import { check } from './check';
import { describeError } from './errors';
import { showHook, writeMap } from './map';
import { parseOptions, USAGE } from './options';
import { EXIT, type Host, Session } from './session';

export async function main(args: string[], cwd: string, host: Host): Promise<number> {
  try {
    const options = parseOptions(args, cwd);
    if (options.help || options.version) {
      host.stdout.write(options.help ? USAGE : `${plugin.meta.version}\n`);
      return EXIT.clean;
    }
    const session = await Session.open(options, host);
    if (options.hook) return await showHook(session, options.hook);
    if (options.map) return await writeMap(session, options.map);
    return await check(session);
  } catch (error) {
    host.stderr.write(`hookwise: ${describeError(error, plugin.meta.version)}\n`);
    return EXIT.couldNotRun;
  }
}
