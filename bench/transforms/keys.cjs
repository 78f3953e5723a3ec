module.exports = (file, { j }) => {
  const root = j(file.source);
  const calls = root.find(j.CallExpression, {
    callee: { object: { name: 'Object' }, property: { name: 'keys' } },
  });
  calls.forEach((call) => call.get('callee').replace(j.identifier('keysOf')));
  return calls.size() > 0 ? root.toSource() : undefined;
};
