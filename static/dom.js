/** The matches of a selector at or below an element. */
export function within(root, selector) {
  const below = [...root.querySelectorAll(selector)];
  return root.matches(selector) ? [root, ...below] : below;
}

export function button(label, className, onClick) {
  const element = Object.assign(document.createElement('button'), { type: 'button', textContent: label, className });
  element.addEventListener('click', onClick);
  return element;
}

let clearing;

/** Shows a short message, which a screen reader also speaks. */
export function announce(message) {
  const announcer = document.getElementById('announcer');
  announcer.textContent = message;
  clearTimeout(clearing);
  clearing = setTimeout(() => (announcer.textContent = ''), 3000);
}

export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // The clipboard API needs HTTPS, which a classroom server often lacks.
    const focused = document.activeElement;
    const field = Object.assign(document.createElement('textarea'), { value: text, className: 'visually-hidden' });
    focused.after(field);
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    focused.focus();
    if (!copied) {
      announce('The browser did not allow copying.');
      return;
    }
  }
  announce('Copied.');
}
