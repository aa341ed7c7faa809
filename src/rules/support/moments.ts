/** Says in a message when something runs. */
import { DEFAULT_PRIORITY } from '../../dialects/dialect';
import { LOADING, type Moment } from '../../platforms/platform';
import type { Way } from '../../tracing/timing/ways';
import type { LintedFile } from './linted-file';
import { plain, quoted } from './wording';

const STAGES = new Map<string, string>([
  [LOADING.core, 'as WordPress loads'],
  [LOADING.muPlugins, 'as the must-use plugins load'],
  [LOADING.plugins, 'as the plugins load'],
  [LOADING.childTheme, 'as the child theme loads'],
  [LOADING.theme, 'as the theme loads'],
]);

export function describeMoment({ writer }: LintedFile, { hook, priority, after }: Moment): string {
  if (after) return `after ${quoted(hook)}`;
  const at = priority === undefined ? '' : ` at priority ${writer.number(priority)}`;
  return STAGES.get(hook) ?? `in ${quoted(hook)}${at}`;
}

/** A hook to move a call to. */
export function describeTarget(
  { writer }: LintedFile,
  { hook, priority = DEFAULT_PRIORITY }: Moment,
): string {
  return quoted(hook) + (priority === DEFAULT_PRIORITY ? '' : ` at priority ${writer.number(priority)}`);
}

function describeStart(file: LintedFile, { moment, label, links, file: loaded }: Way): string {
  const { add } = links[0]!;
  if (!moment) return `as ${plain(file.analysis.project.display(loaded!), Infinity)} loads`;
  return label ?? (moment.after && add ? `in ${file.describe.hook(add)}` : describeMoment(file, moment));
}

/** `in 'init' at priority 10 (plugin.php:18)`. The place is where the way starts, unless that is the call itself. */
export function describeWay(file: LintedFile, way: Way): string {
  const { links, orLater, moment } = way;
  const [first] = links;
  const place = links.length > 1 ? ` (${file.describe.where((first!.add ?? first!).call)})` : '';
  return `${describeStart(file, way)}${place}${orLater && !moment?.after ? ' or later' : ''}`;
}
