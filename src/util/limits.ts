/** Every numeric limit, under the file that it bounds. `DEBUG=hookwise:limits` names those that cut an analysis short. */

// The size and depth past which a file is refused, so that no generated file can stall a run.

export const MAX_FILE_BYTES = 2 * 1024 * 1024;
/** A file up to this size is at least searched for words. A larger one may hold anything. */
export const MAX_PRESCANNED_BYTES = 64 * 1024 * 1024;
export const MAX_NESTING_DEPTH = 500;

export class TooLarge extends Error {
  static size(): TooLarge {
    return new TooLarge(`it is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  }

  static nesting(): TooLarge {
    return new TooLarge(`its code nests deeper than the limit of ${MAX_NESTING_DEPTH} levels`);
  }
}

// util/digest.ts
/** A key up to this long is kept as it is. */
export const MAX_PLAIN_KEY_CHARS = 160;

// util/spelling.ts
export const MIN_TYPO_CHARS = 6;

// ir/builder.ts
/** How many later cases a `switch` case is followed into when it does not break. */
export const MAX_FALL_THROUGH_CASES = 8;
/** How many failed tests are kept, to notice a later one that is the opposite. */
export const MAX_FAILED_TESTS = 8;

// languages/php/comments.ts
/** WordPress reads this much of a file for `Plugin Name:` and its kin. */
export const MAX_HEADER_BYTES = 8192;

// languages/php/engine.ts
export const MAX_PARSE_ERRORS = 200;
/** The parser and its lexer can each ask for ever for more after the end. */
export const MAX_READS_PAST_THE_END = 5000;

// evaluation/call-results.ts
export const MAX_JOINED_RETURNS = 8;
/** A function with more calls than this is taken to return what it is declared to. */
export const MAX_CALLS_BEHIND_A_TYPE = 4;
/** A function with more calls than this works its result out, and looking into it only costs time. */
export const MAX_CALLS_BEHIND_A_RESULT = 16;

// evaluation/classes.ts
export const MAX_ANCESTORS = 64;

// evaluation/collections.ts
/** How many entries of a literal a traced run reads at once. */
export const MAX_EAGER_ENTRIES = 64;

// evaluation/evaluator.ts
export const MAX_EVALUATION_DEPTH = 200;
/** How many guesses one question may follow, and calls it may look at. */
export const MAX_RESOLUTION_STEPS = 600;
/** The longest list whose items a loop's variable is known to take. */
export const MAX_LIST_ITEMS = 256;

// evaluation/operators.ts
export const MAX_CHOICE_OPTIONS = 64;
export const MAX_STRING_PARTS = 32;
export const MAX_STRING_CHARS = 2000;

// evaluation/returns.ts
export const MAX_RETURN_HELPER_DEPTH = 4;

// evaluation/variables.ts
/** How many `if`s a variable's value is followed back through. */
export const MAX_MERGED_BRANCHES = 16;

// hooks/wrappers/indirect-calls.ts
/** How deep in an argument or a row a callback is looked for. */
export const MAX_ROW_DEPTH = 3;

// hooks/wrappers/inputs.ts
/** A variable that is assigned more often than this does more than pass an input on. */
export const MAX_VALUES_PER_VARIABLE = 4;

// hooks/wrappers/runs.ts
/** How many wrappers deep a call is followed, and how often through one that calls itself. */
export const MAX_WRAPPER_DEPTH = 5;
export const MAX_RECURSIVE_CALLS = 1;
/** How many calls and rows are looked at for one hook call. */
export const MAX_RUNS = 20_000;

// hooks/wrappers/tables.ts
/** How many variables, calls and fields a table is followed back through. */
export const MAX_TABLE_DEPTH = 8;

// platforms and tracing
/** How deep a value is taken apart, to find an id, a field or a part that is new each time. */
export const MAX_VALUE_DEPTH = 8;

// platforms/source-facts.ts
/** A pattern with no more fixed text than this, such as `edit_*`, says nothing about a name that fits it. */
export const MAX_VAGUE_PATTERN_CHARS = 6;

// tracing/built-ins.ts
/** How many operators deep a term is simplified. Its inner terms were simplified when they were assigned. */
export const MAX_SIMPLIFIED_DEPTH = 4;

// tracing/calls.ts
/** How many calls deep a detour goes. */
export const MAX_DETOUR_CALLS = 4;
/** The steps after which one detour enters no further function. */
export const MAX_STEPS_PER_DETOUR = 600;
/** The steps after which a trace that takes no detours stops entering the same function again. */
export const MAX_STEPS_PER_FUNCTION = 500;

// tracing/changes.ts
/** How deep into arrays and texts the values that a call is given are listed. */
export const MAX_MENTION_DEPTH = 3;

// tracing/computed-calls.ts
/** With more methods than this that fit a computed name, the name says too little. */
export const MAX_FITTING_METHODS = 32;

// tracing/conditions.ts
/** How deep a test is taken apart. */
export const MAX_CONDITION_DEPTH = 100;

// tracing/effects.ts
/** How many functions one question looks at, nearest first. */
export const MAX_REACHED_FUNCTIONS = 600;

// tracing/guards.ts
/** How deep a test is taken apart. */
export const MAX_TEST_DEPTH = 200;

// tracing/second-round.ts
/** How deep a term may nest before it counts as changed. */
export const MAX_REPLAY_DEPTH = 300;

// tracing/timing/loading.ts
/** WordPress looks no further for a theme's header. */
export const MAX_HEADER_CHARS = 8192;

// tracing/timing/order.ts
/** How many times the order of two callbacks is looked for in the order of the callbacks that add them. */
export const MAX_TIE_DEPTH = 3;

// tracing/timing/ways.ts
/** How many calls one question walks back through, and how many may stand on one way. */
export const MAX_WALKED_CALLS = 400;
export const MAX_WAY_LINKS = 24;

// tracing/tracer.ts
/** How deep blocks and calls may nest, which keeps a trace within our own call stack. */
export const MAX_TRACE_DEPTH = 600;
/** The longest known list whose loop is run once for each item. */
export const MAX_UNROLLED_ITERATIONS = 16;

// tracing/ways.ts
/** How many calls longer than the shortest way another may be. Tracing every long way would leave no steps for the short. */
export const MAX_EXTRA_CALLS = 2;
/** A way of up to this many calls is traced, however short the shortest is. */
export const MIN_WAY_CALLS = 5;

// checks/callbacks/async-filters.ts
/** How many callers up a dispatch's result is followed. */
export const MAX_RESULT_CALLER_DEPTH = 3;

// checks/callbacks/gone-functions.ts
/** Dead code calls a few functions that are gone. With more than this share, part of the product is elsewhere. */
export const MAX_UNDECLARED_SHARE = 0.02;

// checks/callbacks/prefixes.ts
/** Fewer functions than this with one first word may be chance. */
export const MIN_PREFIX_FUNCTIONS = 3;
/** A theme that overrides a few of a plugin's functions does not own that plugin's prefix. */
export const MIN_PREFIX_SHARE = 0.1;
/** A first word that the platforms use this often is theirs, or a plain verb such as `get_`. */
export const MAX_PLATFORM_NAMESAKES = 2;

// checks/callbacks/promises.ts
/** How many variables and helpers a promise is followed through. */
export const MAX_PROMISE_DEPTH = 4;

// checks/callbacks/uncallable.ts
/** How many variables and branches are looked through. */
export const MAX_CALLBACK_SOURCE_DEPTH = 4;

// checks/handles/terms.ts
/** How many constants that are made of one another are followed. */
export const MAX_TERM_DEPTH = 200;

// checks/hook-names/name-index.ts
/** No word that is further off counts as misspelt. */
export const MAX_WORD_EDITS = 2;

// checks/hook-names/near-names.ts
/** A shorter prefix that is one letter off is another plugin's: `bp_` is not `bbp_`. */
export const MIN_MISSPELT_PREFIX_CHARS = 5;
/** A word in this many of a platform's hooks is no plugin's name. */
export const MIN_COMMON_WORD_HOOKS = 8;

// checks/hook-names/prefixes.ts
/** A project that fires this many hooks with one prefix owns it, whatever its code is called. */
export const MIN_OWNED_HOOKS = 5;
/** With more than one stray for every so many hooks that it fires, a project shares its prefix with other code. */
export const MIN_HOOKS_PER_STRAY = 25;

// checks/hook-names/resemblance.ts
/** A word of this many letters may be two edits off. */
export const MIN_LONG_WORD_CHARS = 7;
/** In a shorter word, one other letter makes another word: `js` and `ts`, `eu` and `us`. */
export const MIN_WORD_CHARS = 4;

// checks/hook-names/unknown.ts
/** With more candidates than this, the name is one of a family, and none of them is the one that was meant. */
export const MAX_CANDIDATE_HOOKS = 3;

// checks/hook-names/version-tests.ts
/** How many callers up, and how many helpers down, a test is looked for. */
export const MAX_VERSION_TEST_DEPTH = 2;

// checks/leaks/changes.ts
/** How many helpers deep an add or a removal is looked for. */
export const MAX_CHANGE_HELPER_DEPTH = 3;

// checks/leaks/pairs.ts
/** A helper that makes more adds and removals than this is not compared change by change. */
export const MAX_PAIRED_CHANGES = 40;

// checks/leaks/repeated-adds.ts
/** How many steps of one component or effect are traced. */
export const MAX_COMPONENT_STEPS = 2000;

// checks/leaks/teardowns.ts
/** A teardown that leaves more adds than this may be partial by design. */
export const MAX_FORGOTTEN_ADDS = 2;

// checks/reentry/goals.ts
/** How many calls from a callback a name of which nothing is known may still turn out to be its hook's. */
export const MAX_UNKNOWN_NAME_CALLS = 2;

// checks/reentry/loops.ts
/** How many of the functions nearest to a callback are searched for a dispatch of its hook. */
export const MAX_SEARCHED_FUNCTIONS = 400;
/** The same through other hooks in PHP, where hooks lead everywhere and long cycles are not what a request does. */
export const MAX_SEARCHED_FUNCTIONS_ACROSS_HOOKS = 60;
/** The steps that a trace may spend off its ways, in search of a guard. */
export const MAX_DETOUR_STEPS = 4000;
/** How many nested dispatches of one callback are judged. */
export const MAX_ARRIVALS = 24;

// checks/reentry/parameters.ts
/** How many arguments a callback is given where its parameters do not tell. */
export const MAX_GATHERED_ARGUMENTS = 6;

// checks/reentry/registrations.ts
/** How many functions of another hook's callback are searched for an unhook or a flag. */
export const MAX_LISTENER_FUNCTIONS = 8;

// checks/reentry/search.ts
/** The steps that one trace of a callback may take along its ways. */
export const MAX_TRACE_STEPS = 8000;
/** How many arguments a platform's dispatch is taken to pass to the callbacks of another hook. */
export const MAX_DISPATCH_ARGUMENTS = 8;
/** How often one trace follows other hooks into the same callback. */
export const MAX_VISITS_PER_CALLBACK = 2;

// checks/removals/fallbacks.ts
/** How far apart two removals may stand and still be one sweep, whatever lies between. */
export const MAX_SWEEP_STEPS = 3;

// checks/timing/self-removals.ts
/** How many calls may lie between a callback and its removal, or the add that puts it back. */
export const MAX_HELPER_CALLS = 3;

// fixes/js/handles/names.ts
export const MAX_NAME_WORDS = 3;

// project/generated.ts
export const MAX_AVERAGE_LINE_CHARS = 400;
/** A shorter file costs nothing to check, whoever wrote it. */
export const MIN_GENERATED_CHARS = 2000;

// ir/summary.ts
/** A file with more calls gets an index of them by name. Over a site, those would take a twentieth of the heap. */
export const MAX_SCANNED_CALLS = 400;

// project/project-index.ts
/** So few scripts with adds cost less to read than the modules that may export a function under another name. */
export const MAX_ADDING_SCRIPTS_READ = 50;
/** Past this, a class's subclasses are likely to be fewer than the files that declare one of its methods. */
export const MAX_DECLARING_FILES = 4;

// project/project.ts
/** An editor has a few workspaces open; a test runner may make thousands. */
export const MAX_OPEN_PROJECTS = 8;

// project/source.ts
/** In a fuller heap, a file that is parsed only for its outline is not kept. */
export const MAX_HEAP_SHARE_TO_KEEP = 0.4;

// rules/no-priority-mismatch.ts
export const MAX_SHOWN_PRIORITIES = 3;

// rules/no-reentrant-dispatch.ts
export const MAX_SHOWN_CALLS = 8;

// rules/support/wording.ts
export const MAX_QUOTED_CHARS = 80;

// cli/check.ts
/** A fix in one file can bring a report to light in another, so the project is fixed up to this many times over. */
export const MAX_FIX_ROUNDS = 5;

// cli/fixer.ts
/** A fix can bring another report to light. This many such passes are made over a file, beyond one for each report. */
export const MAX_EXTRA_FIX_PASSES = 100;

// cli/headroom.ts
/** The rest of the heap is for what the lint of one more file may need. */
export const MAX_HEAP_SHARE = 0.84;
/** If a collection leaves less room than this below that share, the next would come too soon. */
export const MIN_FREE_HEAP_SHARE = 0.04;

// cli/linter.ts
/** A file that has nothing to do with hooks is parsed only for its syntax errors, which is worth it while it is small. */
export const MAX_BYSTANDER_CHARS = 4096;

// cli/map/entries.ts
export const MAX_PATTERNS = 5;

// cli/map/fires.ts
/** In a large plugin, a few calls further on everything may fire everything. */
export const MAX_CALL_DEPTH = 2;
export const MAX_FIRED_HOOKS = 24;

// cli/map/groups.ts
/** A pattern with less known text than this, such as `*_*`, fits too many hooks to tell anything. */
export const MIN_PATTERN_CHARS = 5;

// cli/map/nearest.ts
export const MAX_NEAREST_NAMES = 5;
/** A name is near if at most this share of it differs. */
export const MAX_DIFFERING_SHARE = 0.4;

// cli/map/removal/accessors.ts
/** How many functions may pass a kept value on. */
export const MAX_ACCESSOR_DEPTH = 4;

// cli/map/removal/php-objects.ts
/** How many properties and getters may follow a singleton, a function or a global. */
export const MAX_PATH_STEPS = 2;

// cli/map/text.ts
export const MAX_SHOWN_FIRES = 6;

// cli/pretty/excerpt.ts
/** Enough for a call that has each of four arguments on a line of its own. */
export const MAX_EXCERPT_LINES = 6;

// cli/pretty/source-line.ts
/** Of a generated line, only this much on either side of the mark's start is looked at. */
export const MAX_CONTEXT_CHARS = 1000;
/** A line that is more than this many times too wide is cut to a window, not folded. */
export const MAX_FOLDED_WIDTHS = 2.5;

// cli/script-thread/index.ts
/** Fewer files of one language are linted in the time that a second thread takes to start. */
export const MIN_FILES_PER_THREAD = 100;

// cli/terminal.ts
/** Below this, a line's number and indentation would leave no room for the line. */
export const MIN_COLUMNS = 30;
