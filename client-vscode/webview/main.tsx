import { render } from 'preact';
import type { Recording } from '../protocol';
import './theme.css';
import { App } from './App';
import { editorHost } from './host/editorHost';
import { HostContext } from './host/host';
import { recordedHost } from './host/recordedHost';

const recording = document.getElementById('recording')?.textContent;
const host = recording ? recordedHost(JSON.parse(recording) as Recording) : editorHost();

render(
  <HostContext.Provider value={host}>
    <App />
  </HostContext.Provider>,
  document.getElementById('root')!,
);
