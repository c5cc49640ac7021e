// iTerm2 runs `command` with no shell, but reads it three times first.
const ESCAPES = { '\\': '\\', n: '\n', t: '\t', r: '\r', a: '\x07', e: '\x1b' };

/** Evaluates an interpolated string. Gives `undefined` when an expression is not a known variable. */
export function interpolate(text, variables) {
  let failed = false;
  const result = text.replace(
    /\\(?:\(([^)]*)\)|u([\da-f]{4})|([\\ntrae]))/gi,
    (whole, name, hex, letter) => {
      if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
      if (letter) return ESCAPES[letter] ?? whole;
      failed ||= !(name in variables);
      return variables[name];
    },
  );
  return failed ? undefined : result;
}

function unescapeIn(quote, next) {
  if ('natr'.includes(next)) return ESCAPES[next];
  if (quote === '"') return '"\\'.includes(next) ? next : `\\${next}`;
  if (quote === "'") return next === "'" ? '\\' : `\\${next}`;
  return next;
}

function splitWords(text, home) {
  const words = [];
  let [word, quote] = [undefined, ''];
  for (const [token, escaped] of text.matchAll(/\\(.)|./gsu)) {
    if (escaped) word = (word ?? '') + unescapeIn(quote, escaped);
    else if (token === quote) quote = '';
    else if (!quote && `'"`.includes(token)) [word, quote] = [word ?? '', token];
    else if (quote || /\S/.test(token))
      word = (word ?? '') + (!word && !quote && token === '~' ? home : token);
    else if (word !== undefined) [word] = [undefined, words.push(word)];
  }
  return word === undefined ? words : [...words, word];
}

/** The argv that iTerm2 makes of a command; `undefined` when it would prompt the user. */
export function argvOf(command, home) {
  const evaluated = interpolate(command ?? '', {})?.trim();
  if (!evaluated) return ['/bin/sh'];
  if (/\$\$[^$]+\$\$/.test(evaluated.replaceAll('$$$$', ''))) return undefined;
  return splitWords(evaluated.split('$$$$').join('$$'), home);
}
