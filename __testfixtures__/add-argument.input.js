emit('ready');
emit('tick', 1, 2);
emit(
  'save', // what happened
  // who did it
  user,
  emit('nested', ...details),
);
