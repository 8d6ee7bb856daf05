// The English words that show what a clause of `plainText` is doing.

export const DOUBT =
  /\?\s*$|\b(?:if|whether|unless|maybe|perhaps|possibly|might|could|unsure|not sure|(?:don't|do not) know)\b/;
export const COUNTERFACTUAL = /\b(?:had (?:they|he|she)|if (?:they|he|she|\w+ \d+) had)\b.{0,200}\bwould\b/;

/** "The answer is" counts only where it opens a clause, so not in "saying the answer is 1 is wrong". */
export const ANSWER =
  /(?:^|[,:]|\b(?:so|therefore|thus|hence|and|means|think|believe))\W{0,20}(?:(?:(?:the|my|our) )?(?:(?:final|correct|right) )?answer (?:is|(?:would|must|should|will) be)|my (?:best )?(?:guess|choice|pick) is|i(?:'ll|'d| will| would)? (?:go with|choose|pick))\b(?!.{0,200}\b(?:wrong|incorrect|not valid|invalid)\b)/;
export const ANSWER_LAST =
  /^\W{0,20}(?:so,? )?(?:slot )?\w+ (?:it is|is (?:the|my) (?:final |correct )?answer)\W{0,20}$/;
export const THEREFORE =
  /^\W{0,20}(?:so|therefore|thus|hence|consequently|accordingly|in (?:conclusion|short|summary)|conclusion|all in all|overall|(?:this|that|which) (?:means|makes it))\b|^ ?→|\btherefore\b/;

export const BELIEF =
  /\b(?:believe[sd]?|belief|thinks?|expects?|assumes?|supposes?|convinced|predict(?:ion)?|(?:heads?|reach(?:es)?) (?:to|for)|(?:they|he|she|user \d+) (?:go(?:es)? to|picks?|chooses?|opens?)|(?:will|would|'ll|'d|going to) (?:go|head|look|check|try|open|pick|choose|search|say|guess|reach))\b/;
export const VIEWPOINT =
  /\b(?:(?:to|for) (?:them|him|her)(?! [a-z]*(?:item|look))|in (?:their|his|her|\w+(?: \d+)?'s) (?:mind|head|view|eyes)|point of view|perspective|(?:as far as|for all) \w+(?: \d+)? (?:knows?|is concerned|can tell)|according to (?!the\b))|^\W{0,20}(?:so,? )?(?:to|for) \w+ \d+\b(?!'s)/;
export const DISBELIEF = /(?:\bnot|n't|\bnever|\bno longer) (?:believe|think|expect)/;
/** Of a belief: it replaces an earlier one. */
export const UPDATED = /\b(?:now|after|finally|in the end)\b/;

export const REALITY =
  /\b(?:really|real|actual|(?<=\w )actually|in fact|in reality|true|now|current(?:ly)?|(?:original|initial|deposit) slot|missed|unaware|unseen|unnoticed|since (?:been )?moved|(?:never|not|n't) (?:saw|sees?|seen|notice[d]?|learn(?:ed|t)?))\b|n't (?:see|notice)\b/;
export const NOW = /\b(?:now|current(?:ly)?|end(?:s|ed) up|finally|in the end|after|at present)\b/;
export const START =
  /\b(?:at (?:the )?(?:very )?(?:start|beginning|outset|first)|(?:start|began|begin)(?:s|ed|ing)? (?:out |off )?(?:in|at)|to (?:start|begin) with|in the beginning|original(?:ly)?|initial(?:ly)?|first|before|used to)\b/;
export const MOVE = /\b(?:move[sd]?|goes|went|shift(?:s|ed)|slid(?:es)?|swap(?:s|ped))\b/;
/** What a device, or its copy of another, shows stands in for a belief. */
export const DISPLAY =
  /\b(?:copy|backup|clone|image|tablet|phone|device)\b.{0,400}\b(?:shows?|displays?|lists?|reports?)\b/;
export const SEEING = /\b(?:saw|sees?|seen|shows?|showed)\b/;
/** A clause that retells the story. */
export const NARRATIVE =
  /^(?!.*\blast\b).*\b(?:was|start(?:s|ed)|began|begins|store[sd]|deposit(?:ed)?|move[sd]?|then|first|initially|originally)\b/;

export const SECOND_THOUGHTS =
  /(?:^|[.,!\n—]) ?\(?(?:(?:(?:no |but )?wait|correction|sorry|apologies|oops|i (?:meant?|misread|made an? (?:mistake|error))|scratch that|on second thoughts?|actually no|hmm+|hold on)\b|actually,|no,|edit:)/;
