import { say } from './status.js';

export function loadBooks(query) {
  $.getJSON('/api/books', { q: query, sort: ['read', 'title'] }, function (books) {
    document.getElementById('books').replaceChildren(...books.map(rowFor));
    say(`Found ${books.length}.`);
  });
}

export function addBook(title) {
  $.post({ url: '/api/books', data: { book: { title } } })
    .done(function (book) {
      document.getElementById('books').append(rowFor(book));
      say(`Added ${book.title}.`);
    })
    .fail(function (xhr) {
      // The server explains what is wrong with the title.
      say(xhr.responseJSON.error);
    });
}

function markRead(book, row) {
  $.ajax({
    url: `/api/books/${book.id}`,
    type: 'patch',
    contentType: 'application/json',
    data: JSON.stringify({ read: true }),
    timeout: 30000,
    success: function (saved) {
      row.replaceWith(rowFor(saved));
      say(`Finished ${saved.title}.`);
    },
    error: function (xhr, textStatus) {
      say(`Not saved: ${textStatus}.`);
    },
  });
}

function removeBook(book, row) {
  $.ajax(`/api/books/${book.id}`, { method: 'DELETE' }).then(() => {
    row.remove();
    say(`Removed ${book.title}.`);
  });
}

function rowFor(book) {
  const row = document.createElement('li');
  row.append(book.read ? `${book.title} ✓` : book.title);
  for (const [label, action] of [['Read', markRead], ['Remove', removeBook]]) {
    const button = Object.assign(document.createElement('button'), { textContent: label });
    button.addEventListener('click', () => action(book, row));
    row.append(' ', button);
  }
  return row;
}
