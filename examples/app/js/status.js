export function say(message) {
  document.getElementById('status').textContent = message;
}
