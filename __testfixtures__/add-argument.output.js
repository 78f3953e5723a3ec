emit('ready', context);
emit('tick', context, 1, 2);
emit(
  'save', // what happened
  context,
  // who did it
  user,
  emit('nested', context, ...details),
);
