import type { Facet, Family, GameHeader, GameParameters, Suite } from '../families/family.js';
import { fingerprint } from '../io/fingerprint.js';

/** Suite, parameters and presentation. Scores pool only within one setup. */
export interface Setup {
  /** Such as `core@1,users=8,answer-only`. It is for people, and as a key. */
  label: string;
  /** The two parts of `label`. The second is empty for the built-in wording with feedback. */
  suiteLabel: string;
  presentationLabel: string;
  suite: string;
  knobs: GameParameters;
  answerOnly: boolean;
  /** For a control: the label of the same games with minds. */
  controlOf: string | undefined;
  harder: string | undefined;
  facets: readonly Facet[];
}

/** `core@1`, then its variant and the parameters that are not at their default: `core@1,users=8`. */
export function labelSuite(
  {
    name,
    version,
    variant,
    defaults = {},
  }: Pick<Suite<unknown>, 'name' | 'version'> & Partial<Suite<unknown>>,
  parameters: GameParameters,
): string {
  const changed = Object.keys({ ...defaults, ...parameters }).filter(
    (key) => parameters[key] !== defaults[key],
  );
  return [
    `${name}@${version}`,
    ...(variant ? [variant.label] : []),
    ...changed.map((key) => `${key}=${parameters[key]}`),
  ].join(',');
}

/** A suite's label as the first part of a game's id, which holds no space. */
export const toIdPart = (label: string): string => label.replaceAll(' ', '-');

/** Undefined for a suite of a later release, or of a user's own. */
export const findKnownSuite = (
  { drawing }: Family,
  { suite, version }: GameHeader,
): Suite<unknown> | undefined =>
  drawing.suites.find((known) => known.name === suite && known.version === version);

export function describeSetup(family: Family, header: GameHeader): Setup {
  const { suite, version, knobs } = header;
  const {
    feedback,
    wording,
    answerOnly = false,
    control = false,
  } = family.presenting.fromStored?.(header) ?? header;
  const known = findKnownSuite(family, header);
  const suiteLabel = labelSuite(
    known ?? { name: suite, version, variant: family.drawing.suites[0]?.variant },
    knobs,
  );
  const shared =
    (feedback ? '' : ',no-feedback') +
    (wording ? `,wording=${fingerprint(JSON.stringify(wording), 8)}` : '') +
    (answerOnly ? ',answer-only' : '');
  const presentationLabel = shared + (control ? ',control' : '');
  return {
    label: suiteLabel + presentationLabel,
    suiteLabel,
    presentationLabel,
    suite,
    knobs,
    answerOnly,
    controlOf: control ? suiteLabel + shared : undefined,
    harder: known?.harder,
    facets: family.grading.facets ?? [],
  };
}
