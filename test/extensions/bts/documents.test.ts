import { failure } from '../../support';
import { among, fields, fileOf, find, fresh, indexed, stateOf, wordsOf } from './support';

const on = (...flags: string[]): string => flags.map((flag) => `${flag}="yes"`).join(', ');

describe('XML', () => {
  const BOOK = `<book> <title>Graph Theory</title> <author>Stewart</author>
    <date edition="second">January 14, 2006</date> </book>`;
  const TAGS = ['title: graph theory', 'author: stewart', 'date: january 14 2006'];
  const CRAFT = '<boat><name reg="hmc">Queen</name></boat><airplane callsign="qofz">kittyhawk</airplane>';
  const BOATS = [
    '<boat><skipper>Jack</skipper><boatname>Black Pearl</boatname></boat>',
    '<boat><skipper>Captain Black</skipper><boatname>Revenge</boatname></boat>',
  ];
  const SPACED = BOOK.replaceAll('title', 'book:title');
  const SHOP = '<s:shop><title>Guide</title><n1:title>Toys</n1:title><n2:title>Boats</n2:title></s:shop>';
  const COMMENT = '<comment>this<b> bright </b>text was very<i><b>dear</b></i>unto me</comment>';

  test.each([
    [BOOK, on('all_xmltags'), TAGS],
    [BOOK, on('all_xmltags', 'xmlpath_processing'), TAGS.map((line) => `/book/${line}`)],
    [BOOK, 'xmltags="(TITLE,absent)"', [TAGS[0]]],
    [BOOK, `xmltags="(book/title,title)", ${on('xmlpath_processing')}`, [`book/${TAGS[0]}`]],
    [BOOK, `xmltags="(/book/author,/title,ook/date)", ${on('xmlpath_processing')}`, [`/book/${TAGS[1]}`]],
    [BOOK, 'xmltags="(@edition)"', ['@edition: second']],
    [BOOK, on('strip_xmltags'), ['contents: graph theory stewart january 14 2006']],
    [
      BOOK,
      on('all_xmltags', 'include_contents', 'strip_xmltags'),
      [...TAGS, 'contents: graph theory stewart january 14 2006'],
    ],
    ['<b><t>Sea</t></b>', on('all_xmltags', 'include_contents'), ['t: sea', 'contents: b t sea t b']],
    ['<b k="v">Sea', '', ['contents: b k v sea']],
    [SPACED, on('all_xmltags', 'xmlpath_processing'), TAGS.map((line) => `/book/${line}`)],
    [SHOP, 'xmltags="(title)"', ['title: guide', 'title: toys', 'title: boats']],
    [SHOP, `xmltags="(title,n1:title)", ${on('include_namespaces')}`, ['title: guide', 'n1:title: toys']],
    [
      COMMENT,
      'xmltags="(comment)", stopwords="()"',
      ['comment: this', 'comment: text was very', 'comment: unto me'],
    ],
    [
      COMMENT,
      `xmltags="(comment)", stopwords="()", ${on('include_subtag_text')}`,
      ['comment: this bright text was very dear unto me'],
    ],
    ['<?xml version="1.0"?><t>R&amp;D<![CDATA[x <y>]]><!-- no --></t>', on('all_xmltags'), ['t: r&dx y']],
    ['<!DOCTYPE t [<!ENTITY e "ebb">]><t>&e;</t>', on('all_xmltags'), ['t: ebb']],
  ])('a document gives its fields (%#)', (xml, parameters, expected) => {
    expect(wordsOf(xml, parameters)).toEqual(expected);
  });

  test.each([
    [['all_xmlattrs'], '@callsign @reg'],
    [['all_xmlattrs', 'all_xmltags'], '@callsign @reg airplane name'],
    [
      ['all_xmlattrs', 'all_xmltags', 'xmlpath_processing'],
      '/airplane /airplane@callsign /boat/name /boat/name@reg',
    ],
    [['all_xmltags', 'xmlpath_processing'], '/airplane /boat/name'],
    [['all_xmlattrs', 'xmlpath_processing'], '/airplane@callsign /boat/name@reg'],
    [['all_xmltags', 'include_contents'], 'airplane contents name'],
  ])('%j makes the fields %s', (flags, expected) => {
    expect(fields(indexed([CRAFT], on(...flags), 'nvarchar(200)'))).toEqual(expected.split(' '));
  });

  test('a query names a field, or gets the first that is listed', () => {
    const tags = 'xmltags="(skipper,boatname)"';
    expect(among(BOATS, 'skipper:black', tags)).toEqual([BOATS[1]]);
    expect(among(BOATS, 'black', tags)).toEqual([BOATS[1]]);
    expect(among(BOATS, 'black', `${tags}, query_default_field="boatname"`)).toEqual([BOATS[0]]);
    expect(among(BOATS, 'skipper:jack AND boatname:"black pearl"', tags)).toEqual([BOATS[0]]);
    expect(among(BOATS, '/boat/skipper:black', on('all_xmltags', 'xmlpath_processing'))).toEqual([BOATS[1]]);
    expect(among([CRAFT], '@reg:hmc', on('all_xmlattrs'))).toEqual([CRAFT]);
    const spaces = on('all_xmltags', 'xmlpath_processing', 'include_namespaces');
    expect(among([BOOK, SPACED], String.raw`/book/book\:title:theory`, spaces)).toEqual([SPACED]);
  });

  test('a phrase does not run from one value into the next', () => {
    expect(among(['<t>x</t><t>y</t>', '<t>x y</t>'], '"x y"', 'xmltags="(t)"')).toEqual(['<t>x y</t>']);
  });

  test('tags from a file keep their case, and a field is listed while a row has it', () => {
    const db = indexed(
      ['<ISBN>1</ISBN>', '<x/>', '<x/>'],
      `xmltags="file:${fileOf('title, author\ndate ISBN')}"`,
    );
    expect(fields(db)).toEqual(['ISBN']);
    db.exec("UPDATE docs SET body = '<date>2</date>' WHERE id = 1");
    expect(fields(db)).toEqual(['date']);
  });

  test.each([
    '<t>one',
    '<t>one</u>',
    '<t k=v/>',
    `<!DOCTYPE t [<!ENTITY e SYSTEM "file://${fileOf('secret')}">]><t>&e;</t>`,
    '<!DOCTYPE t [<!ENTITY a SYSTEM "a.txt"><!ENTITY b "&a;&a;">]><t>&b;</t>',
  ])('a malformed document, or an external entity, changes nothing (%#)', (xml) => {
    expect(stateOf(() => indexed([xml], on('all_xmltags')))).toBe('BTSE0');
    const db = indexed(['<t>old</t>'], on('all_xmltags'));
    expect(stateOf(() => db.exec('UPDATE docs SET body = ?', [xml]))).toBe('BTSE0');
    expect(db.rows('SELECT body FROM docs')).toEqual([['<t>old</t>']]);
    expect([find(db, 't:old'), find(db, 't:(one secret)')]).toEqual([[1], []]);
  });
});

describe.each(['json', 'bson'])('%s', (type) => {
  const named = (givenname: string, surname: string): object => ({ givenname, surname });
  const parents = [named('Slim', 'Flynn'), named('Lynn', 'Kim')];
  const PERSON = JSON.stringify({
    person: { ...named('Jim', 'Flynn'), age: 29, cars: ['dodge', 'olds'], parents },
  });
  const ALL =
    'contents=person givenname jim surname flynn age 29 cars dodge olds parents givenname slim surname flynn givenname lynn surname kim';
  const VALUES = 'contents=jim flynn 29 dodge olds slim flynn lynn kim';
  const NAMES = 'givenname=jim|givenname=slim|givenname=lynn|surname=flynn|surname=flynn|surname=kim|age=29';
  const PAIRS = `${NAMES}|cars=dodge|cars=olds`;
  const inPerson = (rest: string): string =>
    `givenname=jim|surname=flynn|age=29|${rest}`.replace(/(?<=^|\|)/g, 'person.');

  test.each([
    ['', ALL],
    [on('only_json_values'), VALUES],
    [
      on('json_array_processing'),
      'contents=person givenname jim surname flynn age 29 cars 0 dodge 1 olds parents 0 givenname slim surname flynn 1 givenname lynn surname kim',
    ],
    [on('all_json_names'), PAIRS],
    [on('all_json_names', 'include_contents'), `${PAIRS}|${ALL}`],
    [on('all_json_names', 'include_contents', 'only_json_values'), `${PAIRS}|${VALUES}`],
    [on('all_json_names', 'json_array_processing'), NAMES],
    [
      on('all_json_names', 'json_path_processing'),
      inPerson(
        'cars=dodge|cars=olds|parents.givenname=slim|parents.givenname=lynn|parents.surname=flynn|parents.surname=kim',
      ),
    ],
    [
      on('all_json_names', 'json_path_processing', 'json_array_processing'),
      inPerson(
        'cars.0=dodge|cars.1=olds|parents.0.givenname=slim|parents.0.surname=flynn|parents.1.givenname=lynn|parents.1.surname=kim',
      ),
    ],
    ['json_names="surname"', 'surname=flynn|surname=flynn|surname=kim'],
    [`json_names="file:${fileOf('age\ncars')}"`, 'age=29|cars=dodge|cars=olds'],
    [
      `json_names="(parents.surname, person.givenname)", ${on('json_path_processing', 'include_contents', 'only_json_values')}`,
      `person.givenname=jim|parents.surname=flynn|parents.surname=kim|${VALUES}`,
    ],
    [
      `json_names="(cars.1,parents.surname)", ${on('json_path_processing', 'json_array_processing')}`,
      'cars.1=olds',
    ],
  ])('a document gives its fields (%#)', (parameters, expected) => {
    expect(wordsOf(PERSON, parameters, type)).toEqual(expected.replaceAll('=', ': ').split('|'));
  });

  test('a query names a field by its name or its path', () => {
    const db = indexed([PERSON], on('all_json_names', 'include_contents'), type);
    expect(fields(db)).toEqual(['age', 'cars', 'contents', 'givenname', 'surname']);
    expect(['givenname:Jim', 'givenname:"Jim"', 'surname:Jim'].map((each) => find(db, each))).toEqual([
      [1],
      [1],
      [],
    ]);
    const paths = indexed([PERSON], on('all_json_names', 'json_path_processing'), type);
    expect(['Jim', 'Slim'].map((name) => find(paths, `person.givenname:"${name}"`))).toEqual([[1], []]);
  });

  test('numbers keep their digits, and true, false and null are not indexed', () => {
    const json = '{"n":9007199254740993,"x":2.5,"t":true,"u":null}';
    expect(wordsOf(json, on('all_json_names'), type)).toEqual(['n: 9007199254740993', 'x: 2.5']);
  });
});

test('XML may nest 1,000 deep', () => {
  const index = (depth: number): unknown =>
    find(
      indexed([`${'<t>'.repeat(depth)}x${'</t>'.repeat(depth)}`], on('all_xmltags'), 'lvarchar(8000)'),
      't:x',
    );
  expect(index(1000)).toEqual([1]);
  expect(stateOf(() => index(1001))).toBe('BTSE0');
});

test('a timestamp and a reference in BSON are indexed', () => {
  const json = '{"t":{"$timestamp":{"t":1,"i":2}},"r":{"$ref":"shelf","$id":5}}';
  expect(wordsOf(json, on('only_json_values'), 'bson')).toEqual([`contents: ${2 ** 32 + 2} shelf 5`]);
});

test('a date in BSON is indexed as its text', () => {
  const db = indexed(['{"at":{"$date":86400000}}'], 'json_names="at", analyzer="keyword"', 'bson');
  expect(find(db, '1970-01-02*')).toEqual([1]);
});

test('malformed JSON in a text column fails its statement, unless ignore_json_format_errors leaves it out', () => {
  const texts = ['{"k":"v"}', '{"k":"v"', '['.repeat(30_000)];
  for (const text of texts.slice(1))
    expect(failure(() => indexed([text], on('all_json_names'), 'lvarchar(30000)')).sqlcode).toBe(-9660);
  const db = fresh("CREATE TABLE names (n CHAR(5)); INSERT INTO names VALUES ('k')");
  indexed(texts, `json_names="table:names.n", ${on('ignore_json_format_errors')}`, 'lvarchar(30000)', db);
  expect(find(db, 'v')).toEqual([1]);
});

test.each([
  ['<!ENTITY tree "ash"><!ENTITY two "&tree; &amp; &#x65;l&#109;">', 't: ash elm'],
  ['<!-- <!ENTITY two "old"> --><!ENTITY two "new"><!ENTITY two "later">', 't: new'],
])(
  'an entity may use characters and other entities, and its first declaration counts (%#)',
  (subset, expected) => {
    expect(wordsOf(`<!-- <t> --><!DOCTYPE t [${subset}]><t>&two;</t>`, on('all_xmltags'))).toEqual([
      expected,
    ]);
  },
);

test('the word DOCTYPE in the text of a fragment is no prolog', () => {
  expect(wordsOf('<t><![CDATA[<!DOCTYPE x>]]></t><u>y</u>', on('all_xmltags'))).toEqual([
    't: doctype x',
    'u: y',
  ]);
});

describe('a document is refused at once', () => {
  const nested = (name: string, depth: number, inner: string): string =>
    `<${name}>`.repeat(depth) + inner + `</${name}>`.repeat(depth);
  const times = (count: number, make: (i: number) => string): string[] =>
    Array.from({ length: count }, (_, i) => make(i));
  const doubling = (first: string): string =>
    `<!DOCTYPE t [<!ENTITY e0 "${first}">${times(15, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(9)}">`).join('')}]><t>&e15;</t>`;
  const long = 'n'.repeat(3000);
  const XML_PATHS = on('all_xmltags', 'xmlpath_processing');
  const JSON_PATHS = on('all_json_names', 'json_path_processing');

  test.each([
    ['entities that multiply', doubling('ha'), XML_PATHS, /BTSE0.*20 times/],
    ['empty entities that multiply', doubling(''), XML_PATHS, /BTSE0.*20 times/],
    [
      'an entity that needs itself',
      '<!DOCTYPE t [<!ENTITY e "&e;&e;">]><t>&e;</t>',
      XML_PATHS,
      /BTSE0.*entity/,
    ],
    [
      'text that is in 900 tags',
      nested('t', 900, 'ash '.repeat(5000)),
      on('all_xmltags', 'include_subtag_text'),
      /BTSE0.*20 times/,
    ],
    ['a long path of tags', nested(long, 2, 'ash'), XML_PATHS, /BTSE0.*4000 characters/],
    [
      'many long paths of tags',
      nested(long, 1, times(900, (i) => nested(`t${i}`, 1, 'x')).join('')),
      XML_PATHS,
      /BTSE0.*20 times/,
    ],
    ['a long path of names', `{"${long}":{"${long}":1}}`, JSON_PATHS, /4000 characters/],
    [
      'many long paths of names',
      `{"${long}":{${times(900, (i) => `"k${i}":1`).join()}}}`,
      JSON_PATHS,
      /20 times/,
    ],
    ['201 levels of JSON', `${'{"k":'.repeat(201)}1${'}'.repeat(201)}`, JSON_PATHS, /200 deep/],
  ])('for %s', (_, text, parameters, reason) => {
    const { sqlstate, message } = failure(() => indexed([text], parameters, 'lvarchar(32000)'));
    expect(`${sqlstate} ${message}`).toMatch(reason);
  });
});

test('JSON in a text column may nest as deep as the JSON type', () => {
  const text = `${'{"k":'.repeat(200)}1${'}'.repeat(200)}`;
  for (const type of ['lvarchar', 'json'])
    expect(find(indexed([text], on('all_json_names'), type), 'k:1')).toEqual([1]);
});
