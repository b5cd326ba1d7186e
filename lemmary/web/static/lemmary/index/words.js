// From a word to its terms and their places, as corpus/search/words.py and synonyms.py go.

const LEMMA = 1;
const PLAIN = "ascii";
const TERMS = INDEX.terms
  .map(([kind, text, key, loose, places, page]) => ({ kind, text, key, loose, places, page, count: places.length / 4 }))
  .sort((first, second) => second.count - first.count);
const isLemma = (term) => term.kind === LEMMA;
const firstFilled = (tiers) => tiers.find((tier) => tier.length) ?? [];
const meets = (first, second) => first.some((each) => second.includes(each));

// Take the key as a lemma, then as one with its ending, then as anything else.
function termsWithKey(key, terms) {
  const same = terms.filter((term) => term.key === key);
  const lemmas = same.filter(isLemma);
  const stems = terms.filter((term) => isLemma(term) && SPELLING.withStems(key).slice(1).includes(term.key));
  if (lemmas.length) return [...(lemmas[0].count && INDEX.hasScripts ? lemmas : same), ...stems];
  const attested = keysFor(key).map((each) => terms.filter((term) => term.key === each && term.count));
  return firstFilled([unique(attested.flat().filter(isLemma)), ...attested]);
}

const keysFor = (key) => [...SPELLING.withStems(key), INDEX.hasScripts ? key.replace(TABLES.withV, "") : key];

// A stem in a consonant is usually named without it.
function fullerStems(readings, loose) {
  const keys = readings.flatMap(([, key]) => TABLES.fullerStems.map((rule) => rewritten(key, [rule], "")));
  const fits = (term) => keys.includes(term.key) || (loose && [`${loose}n`, `${loose}s`].includes(term.loose));
  return INDEX.hasScripts ? TERMS.filter((term) => isLemma(term) && term.count && fits(term)) : [];
}

// Give the word's terms, each with the scheme in which it was read, and whether the texts or the word list have it.
function termsOf(word) {
  const readings = SPELLING.readings(word);
  const [keys, loose] = [readings.flatMap(([, key]) => keysFor(key)), SPELLING.looseKeys(word).filter(Boolean)];
  const terms = TERMS.filter((term) => keys.includes(term.key) || loose.includes(term.loose));
  const chosen = new Map();
  for (const [scheme, key] of readings) {
    for (const term of termsWithKey(key, terms)) chosen.set(term, chosen.get(term) ?? scheme);
  }
  let own = [...chosen].filter(([term]) => term.count);
  const attested = terms.filter((term) => term.count);
  const spelt = attested.filter((term) => term.loose === loose[0]);

  if (!chosen.size && (!INDEX.hasScripts || isAscii(word))) {
    own = firstFilled([spelt.filter(isLemma), attested.filter(isLemma), spelt, attested]).map((term) => [term, PLAIN]);
  } else if (INDEX.hasScripts && isAscii(word) && !hasInnerCapitals(word)) {
    const usual = INDEX.commoner * own.reduce((sum, [term]) => sum + term.count, 0);
    own = [...spelt.filter((term) => isLemma(term) && term.count > usual).map((term) => [term, PLAIN]), ...own];
  }
  const [stem] = fullerStems(readings, isAscii(word) && loose[0]).filter((term) => !attested.includes(term));
  if (stem?.count > own.reduce((sum, [term]) => sum + term.count, 0)) own.unshift([stem, own[0]?.[1] ?? readings[0][0]]);
  return { own: new Map(own), isKnown: Boolean(chosen.size || own.length) };
}

function placesOf(term) {
  return Array.from({ length: term.count }, (_, number) => {
    const [line, start, end, how] = term.places.slice(4 * number, 4 * number + 4);
    return { term, line, start, end, how: INDEX.ways[how] };
  });
}

// Give the headwords that a name leads to, and their synonyms, each with whether an entry says so without reserve.
function reachedByMeaning(word, own, withSynonyms) {
  const phrase = ` ${wordsOf(word).map(fold).join(" ")} `;
  const named = own.length ? [] : INDEX.entries.filter((entry) => entry.meanings.some((text) => text.includes(phrase)));
  const [names, synonyms] = [new Map(), new Map()];
  const note = (found, name, isSure) => found.set(name, found.get(name) || isSure);
  for (const entry of named) note(names, entry.names[0], entry.first.some((text) => text.includes(fold(word))));

  const sought = withSynonyms ? [word, ...names.keys(), ...own.map((term) => term.text)] : [];
  const listing = INDEX.entries.flatMap((entry) => {
    const through = sought.find((each) => meets(keysOfHeadword(each), [...entry.forms, ...entry.listed]));
    return through ? [{ entry, through, isOwn: meets(keysOfHeadword(through), entry.forms) }] : [];
  });
  const heading = listing.filter(({ isOwn }) => isOwn).map(({ entry }) => entry.dictionary);
  for (const { entry, through, isOwn } of listing) {
    const isWhole = isOwn || !heading.includes(entry.dictionary);
    const isSure = names.get(through) !== false && (isWhole || entry.names.length === 2);
    for (const name of isWhole ? entry.names : entry.names.slice(0, 1)) note(synonyms, name, isSure);
  }
  return { names, synonyms, subjects: [...named, ...listing.map(({ entry }) => entry)].map((entry) => entry.subject) };
}

// Give the lines that have only ambiguous words, each with whether enough of the subject stands near one.
function doubtedLines(places, routes, subjects) {
  const telling = new Map(unique(subjects).flatMap((subject) => Object.entries(INDEX.telling[subject] ?? {})));
  const sure = new Set(places.filter(({ term }) => !routes.get(term).isAmbiguous).map(({ line }) => line));
  const doubted = places.filter(({ line }) => !sure.has(line));
  const beside = new Map(doubted.map(({ line }) => [line, []]));
  for (const term of doubted.length ? TERMS.filter((each) => isLemma(each) && telling.has(each.key)) : []) {
    for (const place of placesOf(term)) if (!isVerb(place)) beside.get(place.line)?.push(place);
  }
  const isSupported = new Map([...beside.keys()].map((line) => [line, false]));
  for (const { term, line, start, end } of doubted) {
    const near = beside.get(line).filter((other) => start - INDEX.near < other.end && other.start < end + INDEX.near);
    const keys = unique(near.map((other) => other.term.key)).filter((key) => key !== term.key);
    if (keys.reduce((sum, key) => sum + telling.get(key), 0) >= INDEX.enoughSupport) isSupported.set(line, true);
  }
  return isSupported;
}

const isVerb = (place) => place.how.startsWith("verb");

function wordPart(word, withSynonyms, withCompounds) {
  const { own, isKnown } = termsOf(word);
  const routes = new Map([...own.keys()].map((term) => [term, {}]));
  const reached = (withSynonyms || !isKnown) && reachedByMeaning(word, [...own.keys()], withSynonyms);
  for (const [kind, found] of reached ? [["name", reached.names], ["synonym", reached.synonyms]] : []) {
    const keys = [...found.keys()].flatMap(keysOfHeadword);
    const sure = [...found.keys()].filter((name) => found.get(name)).flatMap(keysOfHeadword);
    for (const term of TERMS.filter((each) => isLemma(each) && each.count && keys.includes(each.key) && !routes.has(each))) {
      routes.set(term, { kind, isAmbiguous: !sure.includes(term.key) || INDEX.ambiguous.includes(term.key) });
    }
  }

  const keys = [SPELLING.readings(word)[0][1], ...[...routes.keys()].map((term) => term.key)];
  const rejections = INDEX.rejections.filter(([, sought]) => keys.includes(sought));
  const isRejected = ({ term, line }) => rejections.some(([key, , where]) => key === term.key && (where ?? line) === line);
  const places = [...routes.keys()]
    .flatMap(placesOf)
    .filter((place) => !(routes.get(place.term).kind && (isVerb(place) || isRejected(place))));
  const doubted = reached ? doubtedLines(places, routes, reached.subjects) : new Map();
  const within = [...own.keys()].filter(isLemma).flatMap((term) => (Object.hasOwn(INDEX.compounds, term.key) ? INDEX.compounds[term.key] : []));
  const compounds = TERMS.filter((term) => isLemma(term) && within.includes(term.key) && !routes.has(term));
  for (const term of withCompounds ? compounds.splice(0) : []) {
    routes.set(term, { kind: "within" });
    places.push(...placesOf(term));
  }
  for (const place of places) {
    const { kind, isAmbiguous } = routes.get(place.term);
    const ways = [kind && `${kind}: ${place.term.text}`, isAmbiguous && "ambiguous", doubted.get(place.line) === false && "unsupported"];
    place.why = [...ways, place.how].filter(Boolean).join(", ");
  }
  const readings = INDEX.hasScripts && isAscii(word) ? [...own].map(([term, scheme]) => [term.text, scheme]) : [];
  return { terms: [...routes.keys()], places, doubted, readings, compounds, isKnown };
}
