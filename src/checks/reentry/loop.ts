import type { Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call } from '../../ir/nodes';

/** One way in which a callback comes to run again from inside itself. */
export interface Loop {
  add: HookCall;
  hook: Value;
  /** The call inside the callback that leads there. */
  site: Call;
  /** Every call on the way, and the other hooks that those fire. */
  chain: Call[];
  through: Map<Call, Value>;
  /**
   * How it comes round: it fires its hook, adds itself to it again, renders the content that holds its shortcode
   * or block, or reads the property that `__get` is getting.
   */
  how: 'fires' | 'readds' | 'renders' | 'rereads';
  paused: boolean;
  /** Only a condition stands in the way. */
  conditional: boolean;
}
