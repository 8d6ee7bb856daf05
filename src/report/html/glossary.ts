import type { Scorecard } from '../../scoring/scorecard.js';

/** A page is often sent to someone who has not read the manual, so it defines the terms that it uses. */
export function glossaryHtml({ overall }: Scorecard): string {
  const climbs = overall.some(({ climb }) => climb);
  const terms = {
    Score: `How well a model tracks what people believe about where things are, from 0 to 100. It is the share of ${climbs ? 'rungs climbed, or of ' : ''}questions answered right, averaged over the modes.`,
    Interval: 'The range in brackets, and the whisker on a chart. It holds the true figure in 95% of runs.',
    Mode: 'How a person comes by a belief. In zero mode they look at the locker as it is. In finite mode they see a picture of an earlier state. In infinite mode they also apply a mistaken theory of how things have moved since.',
    Rung:
      overall.some(({ climb, ladder }) => climb ?? ladder) &&
      'One kind of question on the ladder. The rungs get harder, from where a thing was put to what one person thinks that others think.',
    Level: climbs && 'The mean number of rungs that a model climbs before its first miss.',
    Horizon:
      overall.some(({ horizon }) => horizon) &&
      'How many beliefs about beliefs a model follows before its score falls halfway to chance.',
    Chance: 'What guessing scores. It is the dotted line.',
    Bar:
      overall.some(({ bar }) => bar) &&
      'The best score that we know of for a shortcut, a rule that does not track the beliefs asked about. It is the dashed line.',
    Baseline: overall.some(({ baseline }) => baseline) && 'A fixed rule, not a language model.',
  };
  const items = Object.entries(terms).flatMap(([term, text]) =>
    text ? `<dt>${term}</dt><dd>${text}</dd>` : [],
  );
  return `<details id="terms"><summary>What the terms mean</summary><dl>${items.join('')}</dl></details>`;
}
