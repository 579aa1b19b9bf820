import { followAddress } from './address.js';
import { drawCharts, removeCharts } from './charts.js';
import { typeset } from './formulas.js';
import { watchForms } from './forms.js';
import { watchLecture } from './lecture.js';
import { watchPage } from './page.js';
import { bindSliders } from './sliders.js';

function enhance(root) {
  typeset(root);
  drawCharts(root);
  bindSliders(root);
}

enhance(document.body);
document.body.addEventListener('htmx:load', (event) => enhance(event.target));
document.body.addEventListener('htmx:beforeCleanupElement', (event) => removeCharts(event.target));
followAddress();
watchForms();
watchLecture();
watchPage();
