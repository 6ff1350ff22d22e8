import * as monaco from 'monaco-editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import JsonWorker from 'monaco-editor/language/json/json.worker?worker';

self.MonacoEnvironment = {
  getWorker: (_, label) => (label === 'json' ? new JsonWorker() : new EditorWorker()),
};

// Only the worker can find the fault in this.
window.result = new Promise((resolve) => {
  monaco.editor.onDidChangeMarkers(() =>
    resolve(monaco.editor.getModelMarkers({}).map(({ message }) => message)),
  );
  monaco.editor.create(document.body, { value: '{ "a": 1, }', language: 'json' });
});
