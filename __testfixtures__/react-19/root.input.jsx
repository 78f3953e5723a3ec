import React from 'react';
import ReactDOM from 'react-dom';
import App from './App';

const Theme = React.createContext('light');
const container = document.getElementById('root');

ReactDOM.render(
  <Theme.Provider value="dark">
    <App />
  </Theme.Provider>,
  container
);

export function stop() {
  ReactDOM.unmountComponentAtNode(container);
}
