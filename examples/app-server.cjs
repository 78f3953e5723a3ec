// Serves the example app and its API on loopback: node examples/app-server.cjs [FOLDER]
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');

/** `onRequest` hears of each call of the API, with its body. */
function createAppServer(folder, onRequest = () => {}) {
  let books = ['Middlemarch', 'Moby Dick'].map((title, index) => ({ id: index + 1, title, read: false }));
  let lastId = books.length;

  function answer(method, { pathname, searchParams }, body) {
    if (pathname === '/api/motto') return [200, 'One more chapter.'];
    if (pathname === '/api/books' && method === 'GET')
      return [200, books.filter(({ title }) => title.includes(searchParams.get('q') ?? ''))];
    if (pathname === '/api/books') {
      const title = new URLSearchParams(body).get('book[title]');
      if (!title) return [422, { error: 'A book needs a title.' }];
      books.push({ id: ++lastId, title, read: false });
      return [201, books.at(-1)];
    }
    const book = books.find(({ id }) => pathname === `/api/books/${id}`);
    if (!book) return [404, { error: 'There is no such book.' }];
    if (method === 'PATCH') return [200, Object.assign(book, { read: JSON.parse(body).read })];
    if (method !== 'DELETE') return [200, book];
    books = books.filter((other) => other !== book);
    return [204, ''];
  }

  function page(pathname) {
    const file = pathname === '/jquery.js' ? require.resolve('jquery') : path.join(folder, pathname.replace(/\/$/, '/index.html'));
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [404, 'Not found'];
    return [200, fs.readFileSync(file, 'utf8'), file.endsWith('.js') ? 'text/javascript' : 'text/html'];
  }

  return http.createServer(async (request, response) => {
    let reply;
    try {
      const url = new URL(request.url, 'http://localhost');
      const body = Buffer.concat(await request.toArray()).toString();
      const isApi = url.pathname.startsWith('/api/');
      if (isApi) onRequest(request, body);
      reply = isApi ? answer(request.method, url, body) : page(url.pathname);
    } catch (error) {
      reply = [400, { error: error.message }];
    }
    const [status, content, textType = 'text/plain'] = reply;
    const isText = typeof content === 'string';
    response.writeHead(status, { 'content-type': `${isText ? textType : 'application/json'}; charset=utf-8` });
    response.end(isText ? content : JSON.stringify(content));
  });
}

module.exports = { createAppServer };

if (require.main === module) {
  const server = createAppServer(process.argv[2] ?? path.join(__dirname, 'app'));
  server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
}
