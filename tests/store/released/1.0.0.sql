-- {"steps": "yc7bNXATO1ZoK7Wz:0", "column": "W8T6mlx1-KlkL5Z-:1", "card": "cRvBVPD6OTca6eiaB0", "group": -1002000000002}
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE answers (
	chat_id BIGINT NOT NULL, 
	message_id BIGINT NOT NULL, 
	asked_in BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	screen_id TEXT NOT NULL, 
	has_photo BOOLEAN NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, message_id)
);
INSERT INTO "answers" VALUES(4242,2,1,4242,'AcPuBRyvmdBHahHj',0,1.79775388915639400483e+09);
INSERT INTO "answers" VALUES(4242,4,3,4242,'Ar3E5i12UnAmVvtJ',0,1.79775388919307518007e+09);
INSERT INTO "answers" VALUES(4242,6,5,4242,'TK9BQslX74JNP1ga',0,1.79775388922744774823e+09);
INSERT INTO "answers" VALUES(4242,8,7,4242,'yc7bNXATO1ZoK7Wz',1,1.79775388927112650871e+09);
INSERT INTO "answers" VALUES(4242,10,9,4242,'W8T6mlx1-KlkL5Z-',0,1.79775388929893755914e+09);
INSERT INTO "answers" VALUES(-1002000000002,2,0,-1002000000002,'ga41sKpAZ8qK-O40',0,1.79775388933530926699e+09);
INSERT INTO "answers" VALUES(-1002000000002,4,3,4242,'zszxrDEoSteIwCBT',0,1.79775388936136889454e+09);
INSERT INTO "answers" VALUES(4242,12,11,4242,'4PMldII6gICwgbci',0,1.79775388937647080415e+09);
INSERT INTO "answers" VALUES(4242,14,11,4242,'q6gmQVlBKUp0yW0o',0,1.79775388939715361595e+09);
INSERT INTO "answers" VALUES(4242,16,11,4242,'p8wb8qMFd0rGui8Z',0,1.79775388941454744335e+09);
CREATE TABLE attachments (
	digest TEXT NOT NULL, 
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content BLOB NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (digest, chat_id, owner_id)
);
INSERT INTO "attachments" VALUES('f2feb6a04772c1139027f0afdab500a7',4242,4242,X'78014D923D6E5C310C84FB9CE52DC13F91621FC0A5CF602029021848E3FB23236E9EB9CDBE853E91C319EAE7C7D7EFEBEDEFE7AFEBFDCFE70F65D107CB83F51266E2E7EF1C5B1FD496C41F21D3AD03FDAAA210D9604ADBD287ADAB36557A342B8F3D2C4E9D6DAE66CA5CC3EAD4B9F0A913125DF1CD840FB33C65409539480E5A90016352B69113BD2A690B18EE6C769932BB2A68A5E15BC4CE2F62B81D9455A82E52519BAA3C0D81DA7FD66BC37D90F2C217F655C699C059E088A105143161691B5BCBDB05FA4D95F66D766D4D2F990915F289E1B3B578ADF1A548BFA071AA9026EF49433B054F7D2E1C2EC6D8B90EAFB59E09B3FB2CDB3063927948275CB6677EC3DC8164EDFF42D5EE51CEDB3A2368EDA3A7E491774FB0CE76593323B7BADD81B5F1D872F48C507B8702D61E34F5E81959D48B5E5BB6EA3A875EBDE8F576A49081F0221D0FE889F560A9D1B32CBCC075BF2E7D9C878738F73A1E9C4CA2FE0151E1A0F1',1.79775388929007172585e+09);
INSERT INTO "attachments" VALUES('87c5c94c0d9c8624ed2d3c71105caf36',4242,4242,X'780101BC0043FF52425301789C2DCEA10EC2301006608F464F9CAE41606A90E8694296B21DA461BBC2B5158320F71045A0309825B8BE0E7A3C041D70E6BFE4CB9FBB3394C693033917507A66A4B2050920A0520E2B905B555B14B0653CFA110B65AD6F4671EC13EC35A51D189D67B2A957AB0DD616E46A2D805483090F48561B4A48C6E1DF0CEB9DA6DFAD03B236952D52162D2A063913E049BB6F994B4C1F5E26E7788DEF6916B2BCEF4217974318B2571EF2EE14431CEEFDE3F65C8CF30156474EC644E75177',1.79775388932038450245e+09);
CREATE TABLE cards (
	id TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	sent BOOLEAN NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "cards" VALUES('RvBVPD6OTca6eiaB',4242,'[{"command":"sharpe","values":{"rf":"2%"},"sources":[{"origin":"saved","ref":"87c5c94c0d9c8624ed2d3c71105caf36","name":"pension"}]}]',0,1.7977538893189096451e+09);
CREATE TABLE conversations (
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	asked_in BIGINT NOT NULL, 
	topic_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, owner_id, asked_in)
);
INSERT INTO "conversations" VALUES(4242,4242,11,0,'{"draft":{"request":{"command":"project","values":{"return":"12","vol":"18.5"},"assumed":{"currency":"€","rf":"2%"}},"asking":"years","guided":true,"previous":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true}}},"screen_id":"p8wb8qMFd0rGui8Z","chat_id":4242,"shown_in":16}',1.79775388941332483292e+09);
CREATE TABLE inbox (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	chat_id BIGINT NOT NULL, 
	sender_id BIGINT, 
	payload TEXT NOT NULL, 
	is_request BOOLEAN NOT NULL, 
	over_limit BOOLEAN NOT NULL, 
	starts INTEGER NOT NULL, 
	strikes INTEGER NOT NULL
);
CREATE TABLE preferences (
	chat_id BIGINT NOT NULL, 
	"key" TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (chat_id, "key")
);
INSERT INTO "preferences" VALUES(4242,'currency','€');
INSERT INTO "preferences" VALUES(4242,'rf','2%');
INSERT INTO "preferences" VALUES(-1002000000002,'introduced','yes');
CREATE TABLE prices (
	ticker TEXT NOT NULL, 
	content BLOB, 
	fetched_at DOUBLE NOT NULL, 
	PRIMARY KEY (ticker)
);
CREATE TABLE receipts (
	update_id BIGINT NOT NULL, 
	received_at DOUBLE NOT NULL, 
	PRIMARY KEY (update_id)
);
INSERT INTO "receipts" VALUES(100001,1.79775388914186191554e+09);
INSERT INTO "receipts" VALUES(100002,1.79775388916096591951e+09);
INSERT INTO "receipts" VALUES(100003,1.79775388919915723798e+09);
INSERT INTO "receipts" VALUES(100004,1.79775388923068666453e+09);
INSERT INTO "receipts" VALUES(100005,1.79775388927443361287e+09);
INSERT INTO "receipts" VALUES(100007,1.79775388932527351382e+09);
INSERT INTO "receipts" VALUES(100008,1.79775388932527351382e+09);
INSERT INTO "receipts" VALUES(100009,1.79775388934185290342e+09);
INSERT INTO "receipts" VALUES(100010,1.79775388936431336399e+09);
INSERT INTO "receipts" VALUES(100011,1.7977538893823823929e+09);
INSERT INTO "receipts" VALUES(100012,1.79775388940082621576e+09);
CREATE TABLE recent_requests (
	sender_id BIGINT NOT NULL, 
	update_id BIGINT NOT NULL, 
	sent_at DOUBLE NOT NULL, 
	received_at DOUBLE NOT NULL, 
	over_limit BOOLEAN NOT NULL, 
	PRIMARY KEY (sender_id, update_id)
);
CREATE TABLE saved (
	chat_id BIGINT NOT NULL, 
	"key" TEXT NOT NULL, 
	name TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	summary TEXT NOT NULL, 
	content BLOB NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, "key")
);
INSERT INTO "saved" VALUES(4242,'pension','pension',4242,'5 yearly returns in percent: 4, 6, 5, 3, 7',X'52425301789C2DCEA10EC2301006608F464F9CAE41606A90E8694296B21DA461BBC2B5158320F71045A0309825B8BE0E7A3C041D70E6BFE4CB9FBB3394C693033917507A66A4B2050920A0520E2B905B555B14B0653CFA110B65AD6F4671EC13EC35A51D189D67B2A957AB0DD616E46A2D805483090F48561B4A48C6E1DF0CEB9DA6DFAD03B236952D52162D2A063913E049BB6F994B4C1F5E26E7788DEF6916B2BCEF4217974318B2571EF2EE14431CEEFDE3F65C8CF30156474EC6',1.79775388919322681429e+09);
INSERT INTO "saved" VALUES(4242,'fund','fund',4242,'30 daily prices (29 returns), 2012-01-02 to 2012-02-10',X'52425301789CAB564ACE2FCD2B51B23236D0514A2E2D2A4ACD4BAE54B25252D2514A492C494D51B22A292A4DD5514A2B4A2D2C05C9C527161797E68224D212738A8132D99979408E52415166726A31505B4E62526A4EB1925574AC8E525E626E2A502EAD14A804C8CB2F4905492839E6552AA4649665A6A4E6A5142B2416A52AE4A4A69528E49796E82894E6E5A416172B9464A416A72A400C05AB484CC92A2D063A484F09686E7E51667A661ED064E79CFCE2542B0590057AC9C565404B0A528B32F3538AE381747C656A6291929591A9918E52695E6609C895A945C9A940EFD67231BC0D9FFFC3F4F8F3A9FF97720A4F58D364F7F7EBEE208FCDCEFDAC67B212AD19E6BD597DE8BD77CF954D7BA51317AC7DF4E29BD70ECF80576B838FC6FA1A3132D8E8AF4DB130D7E0AC3E38EFF08F1BC76F9646F6CEFD539C59D2EFFD39D4974167F78D55AE9D6F333E89C75D368C9FB1E6411B5B83C4D67B2A8627FA0C5A18AEA8C727B83BF22A6D50D3D47E56B6FBD71C8B0F6AC5A285D3CBD983B57819EC9EEFBB316BC6B21215E3625FABC54D297FE75D0A339EFC68F5C4993E85FF232323F00007BCE02D231030E322AC19861B000044D0C075',1.79775388922756290438e+09);
INSERT INTO "saved" VALUES(-1002000000002,'club','club',4242,'3 yearly returns in percent: 1, 2, 3',X'52425301789C2DCEA10EC2301006608F9E469CAE21B89AC96934214BD7DD48C3D6C2B527B605076F80E611A6F73AD3BC04B780FAFFE4CBE5FE116C609F40EF155826426F7BD0000A6A93B006DD9836A28286F0C62B962646EE5649C40217E7A5036162F251EE5A53611B411F4F0ABCE950D0B65C89F890F00F81DCD9F9DFA32B920B752C25CB1E0D81DE2960EF64D46A1665DE7D338E73966DA7E959149F65390CC3FC78BDF33CFF02AB6143D2',1.79775388936149978637e+09);
CREATE TABLE screens (
	id TEXT NOT NULL, 
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (id, chat_id)
);
INSERT INTO "screens" VALUES('AcPuBRyvmdBHahHj',4242,4242,'{"mode":"page","asked_in":1,"draft":{"request":{"command":"settings"}},"actions":[["ask","rf",""],["ask","currency",""],["ask","inflation",""],["set","reset","all"]]}',1.79775388915626978874e+09);
INSERT INTO "screens" VALUES('Ar3E5i12UnAmVvtJ',4242,4242,'{"mode":"page","asked_in":3,"actions":[["run","stdev","pension"],["run","sharpe","pension"],["run","project","pension"],["run","risk","pension"]]}',1.79775388919293498991e+09);
INSERT INTO "screens" VALUES('TK9BQslX74JNP1ga',4242,4242,'{"mode":"page","asked_in":5,"actions":[["run","stdev","fund"],["run","sharpe","fund"],["run","project","fund"],["run","risk","fund"]]}',1.79775388922727775574e+09);
INSERT INTO "screens" VALUES('yc7bNXATO1ZoK7Wz',4242,4242,'{"mode":"result","asked_in":7,"draft":{"request":{"command":"stdev","values":{"rf":"2%","frequency":"monthly"},"sources":[{"origin":"text","ref":"40 -20 60 -10 100"}]}},"actions":[["view","steps",""],["view","distribution",""],["change","",""],["switch","sharpe",""],["switch","project",""],["explain","","volatility,mean,variance,n-1,sharpe,rf"]]}',1.7977538892709913254e+09);
INSERT INTO "screens" VALUES('W8T6mlx1-KlkL5Z-',4242,4242,'{"mode":"choice","asked_in":9,"draft":{"request":{"command":"stdev","sources":[{"origin":"file","ref":"f2feb6a04772c1139027f0afdab500a7","name":"two.csv"}],"file":{"origin":"file","ref":"f2feb6a04772c1139027f0afdab500a7","name":"two.csv"},"assumed":{"rf":"2%"}},"asking":"0.column","options":[["Gold","Gold"],["Oil","Oil"]]},"actions":[["set","0.column","Gold"],["set","0.column","Oil"],["cancel","",""]]}',1.79775388929364943503e+09);
INSERT INTO "screens" VALUES('zszxrDEoSteIwCBT',-1002000000002,4242,'{"mode":"page","asked_in":3,"actions":[["run","stdev","club"],["run","sharpe","club"],["run","project","club"],["run","risk","club"]]}',1.79775388935643100742e+09);
INSERT INTO "screens" VALUES('4PMldII6gICwgbci',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true},"actions":[["set","return","4%"],["set","return","7%"],["set","return","10%"],["set","return","12%"],["cancel","",""]]}',1.79775388937629461288e+09);
INSERT INTO "screens" VALUES('q6gmQVlBKUp0yW0o',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true}},"actions":[["set","vol","5%"],["set","vol","10%"],["set","vol","15%"],["set","vol","20%"],["back","",""],["restart","",""],["cancel","",""]]}',1.7977538893969914913e+09);
INSERT INTO "screens" VALUES('p8wb8qMFd0rGui8Z',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","values":{"return":"12","vol":"18.5"},"assumed":{"currency":"€","rf":"2%"}},"asking":"years","guided":true,"previous":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true}}},"actions":[["set","years","5"],["set","years","10"],["set","years","20"],["set","years","30"],["back","",""],["restart","",""],["cancel","",""]]}',1.79775388941435432439e+09);
CREATE INDEX ix_screens_owner_id ON screens (owner_id);
CREATE INDEX ix_screens_created_at ON screens (created_at);
CREATE INDEX ix_attachments_created_at ON attachments (created_at);
CREATE INDEX ix_attachments_owner_id ON attachments (owner_id);
CREATE INDEX ix_answers_owner_id ON answers (owner_id);
CREATE INDEX ix_answers_created_at ON answers (created_at);
CREATE INDEX ix_conversations_created_at ON conversations (created_at);
CREATE INDEX ix_cards_owner_id ON cards (owner_id);
CREATE INDEX ix_cards_created_at ON cards (created_at);
CREATE INDEX ix_saved_owner_id ON saved (owner_id);
CREATE INDEX ix_prices_fetched_at ON prices (fetched_at);
CREATE INDEX ix_inbox_chat_id ON inbox (chat_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('inbox',11);
COMMIT;
