import { addBook, loadBooks } from './books.js';
import { say } from './status.js';

for (const [id, action] of [['search', loadBooks], ['add', addBook]]) {
  document.getElementById(id).addEventListener('submit', (event) => {
    event.preventDefault();
    action(event.target.elements[0].value);
  });
}

try {
  document.getElementById('motto').textContent = await $.get('/api/motto');
} catch (xhr) {
  say(`There is no motto today (${xhr.status}).`);
}
loadBooks('');
