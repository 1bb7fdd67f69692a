// Shows the view that the address names, and keeps it up to date.
import { Resource } from './api.js';
import { setText } from './dom.js';
import { LineView } from './line.js';
import { Overview } from './overview.js';
import { lineInAddress } from './routes.js';

// Asking at a steady pace folds any burst of revisions into one update, and passes through every proxy.
const PAUSE_MS = 750;

const FEEDS = {
  LIVE: ['Live'],
  CATCHING_UP: [
    'Catching up',
    'The worker is still reading the schedules topic, so these plans may not be the latest.',
  ],
  NO_TOPIC: ['Waiting', 'The schedules topic does not exist yet.'],
  NO_BROKER: ['Not live', 'The worker cannot read from Kafka. These are the last plans that it saw.'],
  NO_WORKER: ['Not live', 'The worker does not answer. These are the last plans that it sent.'],
};

const status = new Resource('api/status');
let view = null;

function navigate() {
  view?.close();
  const lineId = lineInAddress();
  view = lineId === null ? new Overview() : new LineView(lineId);
  document.title = lineId === null ? 'nowait' : `${lineId} · nowait`;
  scrollTo(0, 0);
  follow(view);
}

async function follow(shown) {
  while (shown === view) {
    if (!document.hidden) await refresh(shown);
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  }
}

async function refresh(shown) {
  try {
    await status.refresh();
    await shown.refresh(status.value);
    showFeed(status.value);
  } catch (failure) {
    console.warn(failure);
    showFeed({ feed: 'NO_WORKER', complete: true });
  }
}

function showFeed({ feed, complete }) {
  const partial = complete ? '' : 'The worker is short of memory, so the lines that changed longest ago are left out.';
  const [label, explanation = partial] = FEEDS[feed];
  const [light, notice] = [document.getElementById('feed'), document.getElementById('notice')];
  setText(light, label);
  light.classList.toggle('live', feed === 'LIVE');
  setText(notice, explanation);
  notice.hidden = !explanation;
}

addEventListener('hashchange', navigate);
navigate();
