// A verdict is about the answer that was checked, so it goes as soon as that answer is changed.
document.getElementById('main').addEventListener('input', ({ target }) => {
  target.removeAttribute('aria-invalid');
  target.form.querySelector('.feedback')?.remove();
  target.form.querySelector('.check button').classList.add('primary');
});
