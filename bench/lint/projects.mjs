// Generated projects, each as a map from file names to text.

const times = (amount, make) => Array.from({ length: amount }, (_, index) => make(index));

const PHP = {
  header: '<?php\n',
  import: () => '',
  function: (name, body) => `function ${name}( $value ) {\n\t${body}\n\treturn $value;\n}\n`,
  call: (name) => `${name}( $value );`,
  add: (hook, name, priority = 10) => `add_filter( '${hook}', '${name}', ${priority} );\n`,
  remove: (hook, name) => `remove_filter( '${hook}', '${name}' );`,
  fire: (hook) => `apply_filters( '${hook}', $value );`,
};

const JS = {
  header: "import { addFilter, applyFilters, removeFilter } from 'eslint-plugin-hookwise/runtime';\n",
  import: (name, file) => `import { ${name} } from '${file}';\n`,
  function: (name, body) => `export function ${name}(value) {\n  ${body}\n  return value;\n}\n`,
  call: (name) => `${name}(value);`,
  add: (hook, name, priority = 10) => `addFilter('${hook}', ${name}, ${priority});\n`,
  remove: (hook, name) => `removeFilter('${hook}', ${name});`,
  fire: (hook) => `applyFilters('${hook}', value);`,
};

const writerFor = (extension) => (extension === 'php' ? PHP : JS);

/** Each file adds a filter, calls its neighbour's helper, and removes its neighbour's filter at the wrong priority. */
function manyFiles(extension, size) {
  const w = writerFor(extension);
  return Object.fromEntries(
    times(size, (n) => {
      const next = (n + 1) % size;
      const text = [
        w.header,
        w.import(`tidy${next}, help${next}`, `../part${next % 50}/file${next}`),
        w.function(`tidy${n}`, w.call(`help${next}`)),
        w.function(`help${n}`, w.fire(`event${n}`)),
        w.function(`stop${n}`, w.remove(`hook${next % 100}`, `tidy${next}`)),
        w.add(`hook${n % 100}`, `tidy${n}`, 20),
      ];
      return [`part${n % 50}/file${n}.${extension}`, text.join('')];
    }),
  );
}

export function largeProject(extension, size) {
  const w = writerFor(extension);
  const edited = times(50, (n) =>
    [
      w.import(`tidy${n}, help${n}`, `./part${n}/file${n}`),
      w.function(`mine${n}`, w.call(`help${n}`)),
      w.function(`undo${n}`, w.remove(`hook${n}`, `tidy${n}`)),
      w.add(`event${n + 1}`, `mine${n}`),
      extension === 'php' ? '\n' : '',
    ].join(''),
  );
  return { ...manyFiles(extension, size), [`edited.${extension}`]: w.header + edited.join('') };
}

const oneFile = (make) => (extension, size) => {
  const w = writerFor(extension);
  return { [`all.${extension}`]: w.header + times(size, (n) => make(w, n, size)).join('') };
};

export const GROWING = {
  files: manyFiles,
  'calls on one hook': oneFile(
    (w, n) =>
      w.function(`f${n}`, '') + w.add('one', `f${n}`, 20) + w.function(`stop${n}`, w.remove('one', `f${n}`)),
  ),
  'callbacks that loop': oneFile((w, n) => w.function(`f${n}`, w.fire('one')) + w.add('one', `f${n}`)),
  'a cyclic call chain': oneFile(
    (w, n, size) =>
      w.function(`f${n}`, w.call(`f${(n + 1) % size}`) + w.fire(`h${n + 3}`)) + w.add(`h${n}`, `f${n}`),
  ),
  'a cycle of hooks': oneFile(
    (w, n, size) => w.function(`f${n}`, w.fire(`h${(n + 1) % size}`)) + w.add(`h${n}`, `f${n}`),
  ),
};
