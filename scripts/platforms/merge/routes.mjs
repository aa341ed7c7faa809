// Makes the small index that tells from a name which plugin's facts to load.

/** A plugin's own prefixes, and one by one the names that have none of them. */
function routesFor(names, prefixes) {
  const used = prefixes.filter((prefix) => names.some((name) => name.startsWith(prefix)));
  const others = names.filter((name) => !used.some((prefix) => name.startsWith(prefix)));
  return [...used.map((prefix) => `${prefix}*`), ...new Set(others.sort())];
}

export function prefixesOf(words) {
  return words.flatMap((word) => [`${word}_`, `_${word}_`, `${word}/`, `${word}\\`, `automattic\\${word}\\`]);
}

export function routesOf({ name, mainClass, words }, { version, functions, classes, hooks }) {
  const [routes, prefixes] = [{ name, version, mainClass, words }, prefixesOf(words)];
  for (const [kind, table] of Object.entries({ functions, classes, hooks })) {
    routes[kind] = routesFor(Object.keys(table), prefixes);
  }
  return routes;
}
