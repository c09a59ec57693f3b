import { SaxesParser } from 'saxes';

/** The texts of a document's elements, by path, as in `rss/channel/title`. Throws on bad XML. */
export function readXml(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const texts = {};
  const path = [];
  let text = '';
  parser.on('opentag', ({ name }) => {
    path.push(name);
    text = '';
  });
  parser.on('text', (more) => (text += more));
  parser.on('closetag', () => {
    (texts[path.join('/')] ??= []).push(text);
    path.pop();
  });
  parser.write(xml).close();
  return texts;
}
