// "Step through": reveals the steps one at a time, by keyboard or a presenter's clicker.

const MOVES = { ArrowRight: 1, PageDown: 1, ' ': 1, ArrowLeft: -1, PageUp: -1 };
const STEPS = 4;

export function watchLecture() {
  const toggle = document.getElementById('step-through');
  const steps = document.getElementById('steps');
  if (!toggle) {
    return;
  }
  const revealed = () => Number(steps.dataset.revealed);

  function reveal(count) {
    steps.dataset.revealed = Math.max(1, Math.min(STEPS, count));
    const latest = document.getElementById(`step-${revealed()}`);
    latest.focus({ preventScroll: true });
    latest.scrollIntoView({ block: 'start' });
  }

  function setLecturing(on) {
    toggle.setAttribute('aria-pressed', on);
    steps.querySelector('.stepper').hidden = !on;
    if (on) {
      reveal(1);
    } else {
      delete steps.dataset.revealed;
    }
  }

  toggle.addEventListener('click', () => setLecturing(!revealed()));
  steps.addEventListener(
    'click',
    ({ target }) => target.dataset.step && reveal(revealed() + Number(target.dataset.step)),
  );
  document.addEventListener('keydown', (event) => {
    const taken = event.target.matches(
      event.key === ' ' ? 'input, textarea, select, button, summary' : 'input, textarea, select, .scroll',
    );
    if (!revealed() || taken || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    if (event.key === 'Escape') {
      setLecturing(false);
    } else if (event.key in MOVES) {
      event.preventDefault();
      reveal(revealed() + MOVES[event.key]);
    }
  });
}
