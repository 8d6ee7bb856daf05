import * as answerCard from './browser/answer-card.js';
import * as dom from './browser/dom.js';
import * as events from './browser/events.js';
import * as gameList from './browser/game-list.js';
import * as gameView from './browser/game-view.js';
import * as missLinks from './browser/miss-links.js';
import * as roundView from './browser/round-view.js';
import * as router from './browser/router.js';
import * as selection from './browser/selection.js';
import * as view from './browser/view.js';

const MODULES = [dom, view, selection, gameList, events, answerCard, roundView, missLinks, gameView, router];

export const SCRIPT = `${MODULES.flatMap(Object.values).join('\n')}
route(JSON.parse(byId('data').textContent));`;
