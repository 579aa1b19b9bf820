// Keeps the address, and all that is built from it, in step with the sliders.

const CARRIED = ['params', 'y0', 'h', 'T', 'schemes', 'view'];

function carryInto(form, fields) {
  for (const name of CARRIED) {
    const field =
      form.elements[name] ?? form.appendChild(Object.assign(document.createElement('input'), { type: 'hidden', name }));
    field.value = fields.get(name) ?? '';
  }
}

function adopt(address) {
  const fields = new URLSearchParams(address);
  history.replaceState(null, '', `?${address}`);
  for (const link of document.querySelectorAll('a[data-follows-address]')) {
    link.search = address;
  }
  const choices = document.getElementById('choices');
  if (choices) {
    carryInto(choices, fields);
  }
  const parameters = document.getElementById('field-params');
  if (parameters && parameters.value === parameters.defaultValue) {
    parameters.defaultValue = parameters.value = fields.get('params') ?? '';
  }
  const sharing = document.getElementById('sharing');
  if (sharing?.open) {
    htmx.trigger(sharing, 'refresh');
  }
}

function refreshView() {
  if (document.querySelector('#views [name=view]:checked')) {
    htmx.trigger('#views', 'refresh');
  }
}

export function followAddress() {
  // Browsers limit how often the address may be replaced, so a drag sets it when it pauses.
  let pending;
  const adoptSoon = (address) => {
    clearTimeout(pending);
    pending = setTimeout(() => adopt(address), 120);
  };
  document.body.addEventListener('htmx:load', ({ target }) => {
    if (target.dataset.address) {
      adoptSoon(target.dataset.address);
    }
    if (target.id === 'results') {
      refreshView();
    }
  });
  // The page's own forms are wired by htmx once the document is ready.
  window.addEventListener('load', refreshView);
}
