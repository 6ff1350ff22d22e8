import { getDocument, GlobalWorkerOptions, PDFWorker } from 'pdfjs-dist';
import url from 'worker!pdfjs-dist/build/pdf.worker.mjs';

const PDF = `%PDF-1.4
1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 9 9]>> endobj
trailer <</Root 1 0 R>>`;

GlobalWorkerOptions.workerSrc = url;
const worker = new PDFWorker();
window.result = getDocument({ data: new TextEncoder().encode(PDF), worker }).promise.then(
  (pdf) => ({
    pages: pdf.numPages,
    isRealWorker: worker.port instanceof Worker,
  }),
);
