// The keys of a query, as corpus/words/spelling.py makes them. The tables are that module's own, and come in INDEX.
// These files are no modules, since a browser loads none from a disk.

const TABLES = INDEX.tables;
const isAscii = (text) => /^[\0-\x7f]*$/.test(text);
const hasInnerCapitals = (text) => text !== text.toUpperCase() && /[a-zA-Z][A-Z]/.test(text);
const unique = (values) => [...new Set(values)];
const spaced = (text) => text.split(/\s+/).filter(Boolean).join(" ");

function rewritten(text, rules, flags = "g") {
  return rules.reduce((result, [pattern, replacement]) => result.replace(new RegExp(pattern, flags), replacement), text);
}

// Raised or lowered digits and fractions beside a number stay, since 10² is not 102.
function fold(text) {
  const pieces = text.toLowerCase().replaceAll("-", "").split(/((?<=\p{Nd})\p{No}+|\p{No}+(?=\p{Nd}))/u);
  return pieces.map((piece, place) => (place % 2 ? piece : plainLetters(piece))).join("");
}

function plainLetters(text) {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  return [...bare].map((letter) => TABLES.folded[letter] ?? letter).join("");
}

function soundsOf(text) {
  const withVowels = text.replace(/[\u093c\u200c\u200d]/g, "").replace(/[क-ह](?![\u093e-\u094d\u0962\u0963])/g, "$&अ");
  return withVowels.toLowerCase().replace(/m̐|r̥̄?|l̥|a[iu]|[kgcjṭḍtdpb]h|[^]/gu, (letter) => {
    if (/['’ऽ]/.test(letter)) return "'";
    return TABLES.sounds[letter] ?? (/[\p{Mn}\p{Cf}]/u.test(letter) ? "" : " ");
  });
}

// The sounds that a query stands for in each scheme, the likeliest first.
function schemesOf(typed) {
  if (!isAscii(typed)) return [[/[\u0900-\u0963]/.test(typed) ? "devanagari" : "iast", soundsOf(typed)]];
  const kyoto = typed.replace(/lRR?|RR|a[iu]|[kgcjTDtdpb]h|./g, (letter) => TABLES.kyoto[letter] ?? letter);
  const schemes = [["harvard-kyoto", kyoto], ["slp1", typed]];
  return hasInnerCapitals(typed) || /[fqwxz]/i.test(typed) ? schemes : [["iast", soundsOf(typed)], ...schemes];
}

const joinedKey = (sounds) => rewritten(spaced(sounds), [...TABLES.joining, ...TABLES.oneSpelling]);

const SANSKRIT = {
  readings(query) {
    return schemesOf(query).map(([scheme, sounds]) => {
      const key = `${spaced(rewritten(sounds, TABLES.oneSpelling))} `.replaceAll("M ", "m ").slice(0, -1);
      return [scheme, TABLES.speltWithV.includes(sounds) ? key + TABLES.withV : key];
    });
  },

  withStems: (key) => unique([key, ...TABLES.stems.map((rule) => rewritten(key, [rule]))]),

  loose(text) {
    const latin = isAscii(text) ? text : soundsOf(text).replace(/./g, (sound) => TABLES.iast[sound] ?? sound);
    return spaced(rewritten(fold(latin), TABLES.loose).replaceAll("b", "v"));
  },

  looseKeys(query) {
    const varying = new RegExp(`${TABLES.common.map(([pattern]) => `(${pattern})`).join("|")}|.`, "g");
    let keys = [""];
    for (const [piece, ...groups] of this.loose(query).matchAll(varying)) {
      const choices = unique([piece, ...(TABLES.common[groups.findIndex(Boolean)]?.[1] ?? [])]);
      keys = keys.flatMap((key) => choices.map((choice) => key + choice)).slice(0, TABLES.mostSpellings);
    }
    return unique(keys.map((key) => key.replaceAll("b", "v")));
  },

  phraseKeys(phrase) {
    const readings = schemesOf(phrase).map(([scheme, sounds]) => [scheme, sounds.replace(/[^a-zA-Z']/g, " ").trim()]);
    return readings.filter(([, sounds]) => /[a-zA-Z]/.test(sounds)).map(([scheme, sounds]) => {
      const befores = TABLES.mergingStarts.includes(sounds[0]) ? ["", ...TABLES.mergingEnds] : [""];
      const keys = befores.flatMap((before) => [...TABLES.after].map((after) => joinedKey(`${before} ${sounds} ${after}`)));
      return [scheme, unique(keys)];
    });
  },
};

const wordsOf = (text) => text.match(/[\p{L}\p{M}\p{Co}\p{N}\u200c\u200d]+/gu) ?? [];
const caseless = (text) => text.toLowerCase().replace(/[ßſς]/g, (letter) => ({ ß: "ss", ſ: "s", ς: "σ" })[letter]);

const OTHER_LANGUAGE = {
  readings: (query) => [["", spaced(caseless(query))]],
  withStems: (key) => [key],
  loose: (text) => spaced(fold(text)),
  looseKeys: (query) => [spaced(fold(query))],
  phraseKeys: (phrase) => [["", [` ${wordsOf(phrase).map(fold).join(" ")} `]]],
};

const SPELLING = INDEX.hasScripts ? SANSKRIT : OTHER_LANGUAGE;
const keysOfHeadword = (word) => SPELLING.readings(word).flatMap(([, key]) => SPELLING.withStems(key));
