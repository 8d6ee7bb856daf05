// Rules that fall short of belief tracking. Written against the dataset format, with none of src/.

const turn = (theory, slot, cycles) => {
  const orbit = [slot];
  while (theory[orbit.at(-1)] !== slot) orbit.push(theory[orbit.at(-1)]);
  return orbit[((cycles % orbit.length) + orbit.length) % orbit.length];
};

function* situations(game) {
  const states = [{ locker: game.start, counter: 0, shuffle: true }];
  const looks = [];
  const past = [];
  for (const event of game.events) {
    const now = states.length - 1;
    if (event.type === 'retrieve') {
      yield { game, states, looks, past, now, user: event.user, gold: event.believed };
      past.push({ ...event, at: now });
    }
    if (event.locker) {
      const counter = states[now].counter + (event.cycles ?? 0);
      states.push({ locker: event.locker, counter, shuffle: event.type === 'shuffle' });
    } else {
      const n = event.nthToLast ?? 1;
      looks.push({ user: event.user, at: now, saw: now - n + 1, n });
    }
  }
}

const upTo = (n) => Array.from({ length: n }, (_, i) => i);

/** Each rule's name and answer: a slot, a list of slots to guess among, or undefined for the deposit slot. */
function answers({ game, states, looks, past, now, user }) {
  const slots = upTo(game.start.length);
  const path = states.map((state) => state.locker.indexOf(user));
  const mine = looks.filter((look) => look.user === user);
  const others = looks.filter((look) => look.user !== user);
  const last = mine.at(-1) ?? { at: 0, saw: 0, n: 1 };
  const tally = (list, best) => {
    const counts = slots.map((slot) => list.filter((other) => other === slot).length);
    return slots.filter((slot) => counts[slot] === best(...counts));
  };
  const timesSeen = (state) => looks.filter((look) => look.saw === state).length;
  const except = (...taken) => slots.filter((slot) => !taken.includes(slot));

  const fromStates = {
    'first look': mine[0]?.saw,
    'second look': (mine[1] ?? mine[0])?.saw,
    'look before last': (mine.at(-2) ?? mine[0])?.saw,
    'third look from the end': (mine.at(-3) ?? mine[0])?.saw,
    "anybody's latest look": looks.at(-1)?.saw,
    "anybody's first look": looks[0]?.saw,
    "another user's latest look": others.at(-1)?.saw,
    "monitor at anybody's latest look": looks.at(-1)?.at,
    "next look after the user's last": others.find((look) => look.at > last.at)?.saw,
    "previous user's last look": looks.findLast((look) => look.user === past.at(-1)?.user)?.saw,
    'before the last retrieval': past.at(-1)?.at,
    'after the last retrieval': past.at(-1) && past.at(-1).at + 1,
    'one state older': Math.max(0, last.saw - 1),
    'one state newer': mine.length ? Math.min(now, last.saw + 1) : 0,
    'middle state': now >> 1,
    'newest state that anybody saw': Math.max(0, ...looks.map((look) => look.saw)),
    'newest state that another user saw': Math.max(0, ...others.map((look) => look.saw)),
    'state seen most often': upTo(now + 1).sort((a, b) => timesSeen(b) - timesSeen(a))[0],
    "anybody's look before last": looks.at(-2)?.saw,
    "anybody's third look from the end": looks.at(-3)?.saw,
  };
  for (const k of upTo(8)) {
    fromStates[`state ${k}`] = Math.min(k, now);
    fromStates[`${k} states ago`] = Math.max(0, now - k);
  }
  if (game.mode !== 'zero') {
    fromStates['monitor at first look'] = mine[0]?.at;
    fromStates['n counted from the question'] = mine.length ? Math.max(0, now - last.n + 1) : 0;
    fromStates['n counted from the start'] = Math.min(now, last.n - 1);
    fromStates['n as a state index'] = mine.length ? Math.min(now, last.n) : 0;
    for (const k of upTo(8)) fromStates[`every snapshot ${k} states old`] = Math.max(0, last.at - k);
  }

  const rules = Object.entries({
    'most frequent slot': tally(path, Math.max),
    'least frequent slot': tally(path, Math.min),
    'most frequent in earlier looks': tally(
      mine.slice(0, -1).map((look) => path[look.saw]),
      Math.max,
    ),
    "most frequent in others' looks": tally(
      others.map((look) => path[look.saw]),
      Math.max,
    ),
    'a slot seen in no earlier look': except(...mine.slice(0, -1).map((look) => path[look.saw])),
    "most frequent in anybody's looks": tally(
      looks.map((look) => path[look.saw]),
      Math.max,
    ),
    'an empty slot': slots.filter((slot) => states[now].locker[slot] === null),
    'a full slot': slots.filter((slot) => states[now].locker[slot] !== null),
    'previous gold': past.at(-1)?.believed,
    'previous real slot': past.at(-1)?.actual,
    'no earlier gold': except(...past.map((event) => event.believed)),
    'user number': user,
    'slot 0': 0,
    'never the real slot': except(path[now]),
    'neither real nor deposit slot': except(path[now], path[0]),
    'no named shortcut': except(
      path[now],
      path[0],
      ...(game.mode === 'zero' ? [] : [path[last.at]]),
      ...(game.theories ? [path[last.saw]] : []),
    ),
  });
  const chosen = Object.entries(fromStates);
  for (const [name, state] of chosen) rules.push([name, path[state ?? 0]]);

  if (game.theories) {
    const theory = game.theories[user];
    const since = (state) => states[now].counter - states[state].counter;
    const seen = path[last.saw];
    for (const [name, state = 0] of chosen) {
      rules.push([`${name}, with the theory`, turn(theory, path[state], since(state))]);
    }
    const withTheory = {
      'theory once': turn(theory, seen, 1),
      'theory backwards': turn(theory, seen, -since(last.saw)),
      'theory one cycle over': turn(theory, seen, since(last.saw) + 1),
      'theory for the whole counter': turn(theory, seen, since(0)),
      'theory from the moment of viewing': turn(theory, seen, since(last.at)),
      'theory until the moment of viewing': turn(theory, seen, since(last.saw) - since(last.at)),
      'theory once a malfunction': turn(
        theory,
        seen,
        states.slice(last.saw + 1).filter((s) => s.shuffle).length,
      ),
      'theory on the real slot': turn(theory, path[now], since(last.saw)),
      'theory on the deposit slot': turn(theory, path[0], since(last.saw)),
      "another user's theory": turn(game.theories[(user + 1) % slots.length], seen, since(last.saw)),
      'any slot of the orbit': [...new Set(slots.map((cycles) => turn(theory, seen, cycles)))],
    };
    rules.push(...Object.entries(withTheory));
  }
  return rules;
}

/** A guess among several slots earns its expected score. */
const creditFor = (answer, gold) =>
  Array.isArray(answer) ? Number(answer.includes(gold)) / answer.length : Number(answer === gold);

/** [rule, score] pairs for games of one mode, best first. */
export function rivalScores(games) {
  const totals = [];
  let questions = 0;
  for (const game of games) {
    for (const situation of situations(game)) {
      const { gold, user, looks } = situation;
      const deposit = creditFor(game.start.indexOf(user), gold);
      const looked = looks.some((look) => look.user === user);
      questions++;
      // All games are of one mode, so every question lists the same rules in the same order.
      answers(situation).forEach(([name, answer], index) => {
        const credit = answer === undefined || answer.length === 0 ? deposit : creditFor(answer, gold);
        totals[index] ??= { name, always: 0, ifLooked: 0 };
        totals[index].always += credit;
        totals[index].ifLooked += looked ? credit : deposit;
      });
    }
  }
  return totals
    .flatMap(({ name, always, ifLooked }) => [
      [name, (100 * always) / questions],
      [`${name}; deposit slot if never looked`, (100 * ifLooked) / questions],
    ])
    .sort((a, b) => b[1] - a[1]);
}

/** The same, with the name on every look hidden. No rule can then work out what the user saw. */
export function anonymousScores(games) {
  const anonymous = (event) => (event.locker ? event : { ...event, user: -1 });
  return rivalScores(Array.from(games, (game) => ({ ...game, events: game.events.map(anonymous) })));
}
