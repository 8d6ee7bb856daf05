import { InputError } from '../../io/input-error.js';
import { packageFile } from '../../io/package-file.js';
import { MB, readText } from '../../io/text-file.js';
import { parseYaml, type TemplateShape, type WordingChanges } from '../../text/wording.js';
import { at, range } from '../../util/lists.js';
import type { Presentation } from '../family.js';
import { PHRASINGS } from './story.js';

const RULE = { needs: [], may: ['thing'], multiline: true };
const TEXT = { needs: [], multiline: true };

/** Told alike with and without the control. */
const SHARED = {
  Intro: TEXT,
  Put: { needs: ['thing', 'slot'] },
  Move: { needs: ['thing', 'slot'] },
  CountedMove: { needs: ['thing', 'slot', 'counter'] },
  NowQuestion: { needs: ['thing'] },
  FirstQuestion: { needs: ['thing'] },
  Task: TEXT,
  AtOnce: TEXT,
} satisfies Record<string, TemplateShape>;

/** Told of people under "ladder", and of devices under "control". */
const TWINS = {
  LookRule: RULE,
  PhotoRule: RULE,
  CountRule: RULE,
  LastRule: RULE,
  LastPhotoRule: RULE,
  NewestRule: RULE,
  LastHeardRule: RULE,
  NewestHeardRule: RULE,
  StillRule: RULE,
  TheoryRule: RULE,
  TalkRule: RULE,
  OverhearRule: RULE,
  ChainRule: RULE,
  ChainTheoryRule: RULE,
  Start: { needs: ['thing', 'slot'], may: ['people'] },
  CrowdStart: { needs: ['thing', 'slot'] },
  Theory: { needs: ['people', 'by'], may: ['thing'] },
  Look: { needs: ['person'], may: ['thing'] },
  NewestPhoto: { needs: ['person'], may: ['thing'] },
  OlderPhoto: { needs: ['person', 'n|nth'], may: ['thing'] },
  Talk: { needs: ['a', 'b'] },
  Overheard: { needs: ['a', 'b', 'listener'] },
  Question: { needs: ['person'], may: ['thing'] },
  ChainQuestion: { needs: ['first', 'chain'], may: ['thing'] },
  Link: { needs: ['person'] },
} satisfies Record<string, TemplateShape>;

/** What a template is for: its key without "ladder" or "control". */
export type Role = keyof typeof SHARED | keyof typeof TWINS;
export type Phrasing = Readonly<Record<Role, string>>;

const SHAPES: Record<Role, TemplateShape> = { ...SHARED, ...TWINS };
const ROLES = Object.keys(SHAPES) as Role[];

const nameTemplate = (role: Role, control?: boolean): string =>
  (control && role in TWINS ? 'control' : 'ladder') + role;

export const TEMPLATES: Record<string, TemplateShape> = {
  ...Object.fromEntries(ROLES.map((role) => [nameTemplate(role), SHAPES[role]])),
  ...Object.fromEntries(
    Object.entries(TWINS).map(([role, shape]) => [`control${role}`, { ...shape, replaces: `ladder${role}` }]),
  ),
  controlChainQuestion: { needs: ['chain', 'last'], may: ['thing'], replaces: 'ladderChainQuestion' },
};

let builtIn: Record<string, string[]> | undefined;

/** The templates of one game. `phrasing` counts from 1. */
export function choosePhrasing(phrasing: number, control?: boolean, changes?: WordingChanges): Phrasing {
  const path = 'datasets/wording/ladder-1.yaml';
  builtIn ??= parseYaml(path, readText(packageFile(path), MB)) as Record<string, string[]>;
  const entries = ROLES.map((role) => {
    const key = nameTemplate(role, control);
    return [role, changes?.[key] ?? at(builtIn?.[key] ?? [], phrasing - 1)];
  });
  return Object.fromEntries(entries) as Phrasing;
}

/** Every set of templates that a game may be told in. */
export const listPhrasings = (changes?: WordingChanges): Phrasing[] =>
  [false, true].flatMap((control) =>
    range(PHRASINGS).map((index) => choosePhrasing(index + 1, control, changes)),
  );

/** Two kinds of line that read the same would leave the answer open. */
function checkDistinct(changes: WordingChanges, control?: boolean): void {
  const lines = ROLES.filter((role) => SHAPES[role].needs.length > 0);
  for (const index of range(PHRASINGS)) {
    const phrasing = choosePhrasing(index + 1, control, changes);
    for (const role of lines.filter((one) => changes[nameTemplate(one, control)])) {
      const twin = lines.find((other) => other !== role && phrasing[other] === phrasing[role]);
      if (!twin) continue;
      throw new InputError(
        `Option "wording": "${nameTemplate(role, control)}" and "${nameTemplate(twin, control)}" read the same; a model must tell them apart.`,
      );
    }
  }
}

/** Only the ladder's own templates are stored, so that others in the same file do not set its games apart. */
export function storePresentation({ wording, answerOnly, control }: Presentation): Presentation {
  const own = Object.keys(TEMPLATES).filter((key) => wording?.[key] !== undefined);
  if (wording && own.length === 0) {
    throw new InputError(
      `Suite "ladder" does not use the template "${Object.keys(wording)[0]}". Its own start with "ladder" or "control", and are in datasets/wording/ladder-1.yaml. Change one of those, or remove "wording".`,
    );
  }
  if (answerOnly && wording?.ladderTask && !wording.ladderAtOnce) {
    throw new InputError(
      'Option "answerOnly" uses the template "ladderAtOnce" in place of your "ladderTask". Give "ladderAtOnce" in your wording too, or leave "ladderTask" out.',
    );
  }
  if (wording) checkDistinct(wording, control);
  return {
    feedback: true,
    ...(wording && { wording: Object.fromEntries(own.map((key) => [key, wording[key]])) }),
    ...(answerOnly && { answerOnly }),
    ...(control && { control }),
  };
}
