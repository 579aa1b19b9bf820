import { redrawCharts } from './charts.js';

// The look of the whole page: projector type, the colour scheme, and print.

function watchProjector() {
  const toggle = document.getElementById('projector');
  if (!toggle) {
    return;
  }
  const apply = (on) => {
    document.documentElement.classList.toggle('projector', on);
    toggle.setAttribute('aria-pressed', on);
    redrawCharts();
  };
  toggle.addEventListener('click', () => {
    const on = toggle.getAttribute('aria-pressed') !== 'true';
    apply(on);
    sessionStorage.setItem('projector', on);
  });
  if (sessionStorage.getItem('projector') === 'true') {
    apply(true);
  }
}

function watchPrint() {
  let opened = [];
  window.addEventListener('beforeprint', () => {
    opened = [...document.querySelectorAll('.step details:not([open]), details.prints-open:not([open])')];
    opened.forEach((details) => (details.open = true));
    document.documentElement.classList.add('printing');
    redrawCharts();
  });
  window.addEventListener('afterprint', () => {
    opened.forEach((details) => (details.open = false));
    document.documentElement.classList.remove('printing');
    redrawCharts();
  });
  document.body.addEventListener('click', ({ target }) => 'print' in target.dataset && window.print());
}

export function watchPage() {
  watchPrint();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redrawCharts);
  watchProjector();
}
