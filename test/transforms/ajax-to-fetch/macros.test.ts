import path from 'node:path';
import { lines, Project, root } from '../../support/project';

const RUN = ['run', 'ajax-to-fetch'];
const placesIn = (output: string) => output.match(/^\w+\.js:\d+/gm);

test('http-header-arg finds a header at any position, before and after the migration', () => {
  const project = new Project({
    'a.js': lines(
      '$.ajax({ url: "/a", headers: { "X-Token": t } });',
      '$.ajax(url, { headers: { "X-Token": t } });',
      'fetch(url, { headers: new Headers({ "X-Token": t }) });',
      '$.ajax({ url: "/a", data: { "X-Token": t }, headers: { Other: t } });',
    ),
  });
  const macros = path.join(root, 'transforms/ajax-to-fetch/ajax.syng');
  const find = (query: string) => placesIn(project.run(['find', '--macros', macros, query]).stdout);
  expect(find('(request-with-header! "X-Token")')).toEqual(['a.js:1', 'a.js:2', 'a.js:3']);
  expect(find('ajax-call!')).toEqual(['a.js:1', 'a.js:2', 'a.js:4']);
  project.run([...RUN, '--write']);
  expect(find('(fetch-call! (http-header-arg! "X-Token" t))')).toHaveLength(3);
  expect(find('ajax-call!')).toBeNull();
});
