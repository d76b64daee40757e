-- Run by `datablade sql --data`, in this folder. Every type, operator class and table of a bundled blade
-- is in use here, so that a change to a blade that would have to drop one fails the tests.
CREATE DATABASE test WITH LOG;

CREATE TABLE pets (id INT, j JSON, b BSON);
INSERT INTO pets VALUES (1, '{name: "Rex"}', '{name: "Rex", meals: [7, 18], tag: 5000000000, kg: 1.5}');
INSERT INTO pets VALUES (2, '{name: "Tom"}', '{name: "Tom", born: ISODate("2020-02-03T00:00:00Z")}');
CREATE CLUSTER INDEX pets_id ON pets (id);
CREATE INDEX pets_j ON pets (j bts_json_ops) USING bts (json_names = '(name)');
CREATE INDEX pets_b ON pets (b bts_bson_ops) USING bts (all_json_names = 'yes');

CREATE TABLE places (n node PRIMARY KEY, v binaryvar UNIQUE, f binary18, l lld_lob, p lld_locator);
INSERT INTO places VALUES ('1.10', '0A00FF', 'AB', FileToCLOB('story.txt', 'client'), NULL);
INSERT INTO places VALUES ('1.9', '09', NULL, NULL, "ROW('IFX_FILE', NULL, 'far.txt')"::lld_locator);

CREATE TABLE handles (f utl_file_file_type, a dbms_output_chararr);
INSERT INTO handles VALUES (3, LIST{'one', 'two'}::LIST(LVARCHAR NOT NULL));

CREATE TABLE texts (
  id INT, c CHAR(20), nc NCHAR(20), v VARCHAR(20), nv NVARCHAR(20), l LVARCHAR, x LVARCHAR, cl CLOB, bl BLOB,
  d IfxDocDesc, m IfxMRData, long IfxMRData, r etx_ReturnType, h etx_HiliteType
);
INSERT INTO texts (id, c, nc, v, nv, l, x, cl, bl, d, m, long) VALUES (
  1, 'the old oak', 'oak', 'an oak', 'oak', 'the oaks of Cæsar', '<tree><kind>oak</kind></tree>',
  FileToCLOB('story.txt', 'client'), FileToBLOB('story.txt', 'client'),
  Row('text', '1', Row('IFX_CLOB', FileToCLOB('story.txt', 'client')::lld_lob, NULL::LVARCHAR)::lld_locator,
    NULL::LVARCHAR)::IfxDocDesc,
  'a short oak', (RPAD('oak', 2100, ' ab')::LVARCHAR(2100))::IfxMRData
);
INSERT INTO texts (id, c, v, l, m) VALUES (2, 'an elm', 'an elm', 'an elm', 'an elm');

CREATE TABLE synonyms (words LVARCHAR);
INSERT INTO synonyms VALUES ('oak quercus');
CREATE INDEX bts_synonyms ON synonyms (words bts_lvarchar_ops) USING bts (thesaurus = 'yes');
CREATE INDEX bts_c ON texts (c bts_char_ops) USING bts (stopwords = 'file:stopwords.txt');
CREATE INDEX bts_n ON texts (nc bts_nchar_ops, nv bts_nvarchar_ops) USING bts;
CREATE INDEX bts_v ON texts (v bts_varchar_ops) USING bts (thesaurus_index = 'bts_synonyms');
CREATE INDEX bts_l ON texts (l bts_lvarchar_ops) USING bts (analyzer = 'snowball', canonical_maps = '({æ}:{ae})');
CREATE INDEX bts_x ON texts (x bts_lvarchar_ops) USING bts (xmltags = '(kind)');
CREATE INDEX bts_cl ON texts (cl bts_clob_ops) USING bts;
CREATE INDEX bts_bl ON texts (bl bts_blob_ops) USING bts;

EXECUTE PROCEDURE etx_CreateStopWlst('dull', 'stopwords.txt');
EXECUTE PROCEDURE etx_CreateSynWlst('latin', 'synonyms.txt');
CREATE INDEX etx_c ON texts (c etx_char_ops) USING etx (STOPWORD_LIST = 'dull');
CREATE INDEX etx_v ON texts (v etx_varc_ops) USING etx;
CREATE INDEX etx_l ON texts (l etx_lvarc_ops) USING etx (CHAR_SET = 'ISO', WORD_SUPPORT = 'PATTERN');
CREATE INDEX etx_cl ON texts (cl etx_clob_ops) USING etx;
CREATE INDEX etx_bl ON texts (bl etx_blob_ops) USING etx;
CREATE INDEX etx_d ON texts (d etx_doc_ops) USING etx (PHRASE_SUPPORT = 'MAXIMUM');
CREATE INDEX etx_m ON texts (m etx_mrd_ops) USING etx;
CREATE INDEX etx_long ON texts (long etx_mrd_ops) USING etx;

EXECUTE FUNCTION MQCreateVtiRead('inbox');
EXECUTE FUNCTION MQSend('ping');
EXECUTE FUNCTION MQSubscribe('trees');
