import React from 'react';
import App from './App';
import { createRoot } from 'react-dom/client';

const Theme = React.createContext('light');
const container = document.getElementById('root');

const root = createRoot(container);
root.render(
  <Theme value="dark">
    <App />
  </Theme>
);

export function stop() {
  root.unmount();
}
