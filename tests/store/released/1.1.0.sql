-- {"steps": "gRvYdzOKp2HmXhDG:0", "column": "W8T6mlx1-KlkL5Z-:1", "card": "ckchyp9cLgHAFdMlx0", "group": -1002000000002, "account": "9Gc0M98kGKb3-R5b:1"}
BEGIN TRANSACTION;
CREATE TABLE album_parts (
	chat_id BIGINT NOT NULL, 
	album_id TEXT NOT NULL, 
	message_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	is_handled BOOLEAN NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, album_id, message_id)
);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE allowances (
	chat_id BIGINT NOT NULL, 
	times TEXT NOT NULL, 
	used_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id)
);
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
INSERT INTO "answers" VALUES(4242,2,1,4242,'N9Ne-j7HDhhuDd16',0,1.79783497349291157725e+09);
INSERT INTO "answers" VALUES(4242,4,3,4242,'Ar3E5i12UnAmVvtJ',0,1.79783497352059698105e+09);
INSERT INTO "answers" VALUES(4242,6,5,4242,'TK9BQslX74JNP1ga',0,1.79783497356040263175e+09);
INSERT INTO "answers" VALUES(4242,8,7,4242,'gRvYdzOKp2HmXhDG',1,1.79783497362858915328e+09);
INSERT INTO "answers" VALUES(4242,10,9,4242,'W8T6mlx1-KlkL5Z-',0,1.79783497368080830572e+09);
INSERT INTO "answers" VALUES(-1002000000002,2,0,-1002000000002,'5Fy8GvOtuF8SE5h7',0,1.7978349737420504093e+09);
INSERT INTO "answers" VALUES(-1002000000002,4,3,4242,'zszxrDEoSteIwCBT',0,1.79783497377830123902e+09);
INSERT INTO "answers" VALUES(4343,2,1,4343,'9Gc0M98kGKb3-R5b',1,1.79783497387873148921e+09);
INSERT INTO "answers" VALUES(4343,4,3,4343,'bdURlMR1avrz8Tol',0,1.79783497389986228944e+09);
INSERT INTO "answers" VALUES(4343,6,5,4343,'CcX54MGWSL8S4q8l',1,1.79783497396533942227e+09);
INSERT INTO "answers" VALUES(4242,12,11,4242,'K_-r2CTNjvex7BAp',0,1.79783497398195242882e+09);
INSERT INTO "answers" VALUES(4242,14,11,4242,'kjXlKeB4Qzezd6nw',0,1.79783497399826765065e+09);
INSERT INTO "answers" VALUES(4242,16,11,4242,'7_qdI2ogN99_BLoP',0,1.79783497401892924309e+09);
CREATE TABLE attachments (
	digest TEXT NOT NULL, 
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content BLOB NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (digest, chat_id, owner_id)
);
INSERT INTO "attachments" VALUES('f2feb6a04772c1139027f0afdab500a7',4242,4242,X'78014D923D6E5C310C84FB9CE52DC13F91621FC0A5CF602029021848E3FB23236E9EB9CDBE853E91C319EAE7C7D7EFEBEDEFE7AFEBFDCFE70F65D107CB83F51266E2E7EF1C5B1FD496C41F21D3AD03FDAAA210D9604ADBD287ADAB36557A342B8F3D2C4E9D6DAE66CA5CC3EAD4B9F0A913125DF1CD840FB33C65409539480E5A90016352B69113BD2A690B18EE6C769932BB2A68A5E15BC4CE2F62B81D9455A82E52519BAA3C0D81DA7FD66BC37D90F2C217F655C699C059E088A105143161691B5BCBDB05FA4D95F66D766D4D2F990915F289E1B3B578ADF1A548BFA071AA9026EF49433B054F7D2E1C2EC6D8B90EAFB59E09B3FB2CDB3063927948275CB6677EC3DC8164EDFF42D5EE51CEDB3A2368EDA3A7E491774FB0CE76593323B7BADD81B5F1D872F48C507B8702D61E34F5E81959D48B5E5BB6EA3A875EBDE8F576A49081F0221D0FE889F560A9D1B32CBCC075BF2E7D9C878738F73A1E9C4CA2FE0151E1A0F1',1.79783497366803097722e+09);
INSERT INTO "attachments" VALUES('1ac1cdeafa6a80de2f156539119f7c65',4242,4242,X'780101C0003FFF52425302789C2DCEAD0EC2301000608F464F9CAE41606A90E8694296D21DA4615CC7B51540907B882250180C09AEAF831E0F41079CB94BBEFB3B81B6813CC8A9001D9891F4012480805A79AC41AE55E350C09A711F06AC9473613788E790616B28D7C0E80393CB738D5A61E3402E960248ED30638BE48CA58C643DFECDB2D918FADD6A918DAD5D95737540C5202722AFD4A6C55F4320E3BF8B5863FEF63C3AA54B7A8F8B58948F2E7669DEC7BE7895B1EC8E29A6FEF6B85F9FB3213EA0D9522C8E2D5C72',1.79783497370440125467e+09);
INSERT INTO "attachments" VALUES('5f2a382395db5b6c95b5cdb261bfed17',4343,4343,X'780101E70018FF5242410178016D90CD6AC3301084DF65CF4A714C7CA86F6D1F2304B1B6D69140958CB48A0925EF9E95096EFA033AEC8EF43133FA020A9C1C65E88F47689B76BF6BE41C4081A13966C7A0F65DD3BC340A440355A7759ED0673AA927A8930743B982DABD6EC0DBFB07A8EE3FA6DD8C16C7D6245CD00B7AD8D03F5E2705367AE3C2B9A6956D2C295118AFD0D76C934B99B5C1C7EAF1798B330501F5057D21E843F15E782F057F8B16B31E315B8DAC336362E8D7AA0A5CD62EE885DCD9B224F856C553C76428E96AF3E3269681A7E2376DC154733C0A84C8EBCF4B9739C5C1D3672D76BB0324A67BAEAC9D7112',1.797834973844830513e+09);
CREATE TABLE cards (
	id TEXT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	sent BOOLEAN NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "cards" VALUES('kchyp9cLgHAFdMlx',4242,'[{"command":"sharpe","values":{"rf":"2%"},"sources":[{"origin":"saved","ref":"1ac1cdeafa6a80de2f156539119f7c65","name":"pension"}],"untyped":["rf"]}]',0,1.79783497370296120642e+09);
CREATE TABLE conversations (
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	asked_in BIGINT NOT NULL, 
	topic_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, owner_id, asked_in)
);
INSERT INTO "conversations" VALUES(4242,4242,11,0,'{"draft":{"request":{"command":"project","values":{"return":"12","vol":"18.5"},"assumed":{"currency":"€","rf":"2%"}},"asking":"years","guided":true,"sent_alone":true,"needed":"years","previous":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"sent_alone":true,"needed":"vol","previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true,"sent_alone":true,"needed":"return"}}},"screen_id":"7_qdI2ogN99_BLoP","chat_id":4242,"shown_in":16}',1.79783497401825952534e+09);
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
CREATE TABLE message_digests (
	chat_id BIGINT NOT NULL, 
	message_id BIGINT NOT NULL, 
	digest TEXT NOT NULL, 
	received_at DOUBLE NOT NULL, 
	PRIMARY KEY (chat_id, message_id)
);
INSERT INTO "message_digests" VALUES(4242,1,'dfa5ecd18f00fed4',1.7978349734678962231e+09);
INSERT INTO "message_digests" VALUES(4242,3,'3a88560bd3c36235',1.79783497349807786947e+09);
INSERT INTO "message_digests" VALUES(4242,5,'1346af540921bbe6',1.79783497352468276024e+09);
INSERT INTO "message_digests" VALUES(4242,7,'519fa00caf7e3afe',1.79783497356378769872e+09);
INSERT INTO "message_digests" VALUES(4242,9,'62972390a33a34b1',1.79783497363705396646e+09);
INSERT INTO "message_digests" VALUES(-1002000000002,1,'ee202ad9813ce60f',1.79783497371986865994e+09);
INSERT INTO "message_digests" VALUES(-1002000000002,3,'e1309b60f6df8090',1.79783497375696325309e+09);
INSERT INTO "message_digests" VALUES(4343,1,'3dd74d1994e9e69e',1.79783497378173208244e+09);
INSERT INTO "message_digests" VALUES(4343,3,'75bbb241a76c109e',1.79783497388152480123e+09);
INSERT INTO "message_digests" VALUES(4343,5,'ae80a9fd116bfb0e',1.79783497390280294419e+09);
INSERT INTO "message_digests" VALUES(4242,11,'021cf6ea6cf5a838',1.79783497396862292291e+09);
INSERT INTO "message_digests" VALUES(4242,13,'aec47d08c0c3984a',1.79783497398601055145e+09);
INSERT INTO "message_digests" VALUES(4242,15,'90fa158f29f2405d',1.79783497400142717364e+09);
CREATE TABLE preferences (
	chat_id BIGINT NOT NULL, 
	"key" TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (chat_id, "key")
);
INSERT INTO "preferences" VALUES(4242,'rf','2%');
INSERT INTO "preferences" VALUES(4242,'currency','€');
INSERT INTO "preferences" VALUES(-1002000000002,'introduced','yes');
INSERT INTO "preferences" VALUES(4343,'language','de');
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
INSERT INTO "receipts" VALUES(100001,1.7978349734678962231e+09);
INSERT INTO "receipts" VALUES(100002,1.79783497349807786947e+09);
INSERT INTO "receipts" VALUES(100003,1.79783497352468276024e+09);
INSERT INTO "receipts" VALUES(100004,1.79783497356378769872e+09);
INSERT INTO "receipts" VALUES(100005,1.79783497363705396646e+09);
INSERT INTO "receipts" VALUES(100007,1.79783497371986865994e+09);
INSERT INTO "receipts" VALUES(100008,1.79783497371986865994e+09);
INSERT INTO "receipts" VALUES(100009,1.79783497375696325309e+09);
INSERT INTO "receipts" VALUES(100010,1.79783497378173208244e+09);
INSERT INTO "receipts" VALUES(100011,1.79783497388152480123e+09);
INSERT INTO "receipts" VALUES(100012,1.79783497390280294419e+09);
INSERT INTO "receipts" VALUES(100013,1.79783497396862292291e+09);
INSERT INTO "receipts" VALUES(100014,1.79783497398601055145e+09);
INSERT INTO "receipts" VALUES(100015,1.79783497400142717364e+09);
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
INSERT INTO "saved" VALUES(4242,'pension','pension',4242,'{"type": "joined", "separator": ": ", "parts": [{"type": "message", "id": "{returns} in percent", "values": [["returns", {"type": "message", "id": "{count} yearly return", "plural": "{count} yearly returns", "values": [["count", 5]]}]]}, {"type": "listed", "figures": [{"type": "exact", "value": 4.0}, {"type": "exact", "value": 6.0}, {"type": "exact", "value": 5.0}, {"type": "exact", "value": 3.0}, {"type": "exact", "value": 7.0}]}]}',X'52425302789C2DCEAD0EC2301000608F464F9CAE41606A90E8694296D21DA4615CC7B51540907B882250180C09AEAF831E0F41079CB94BBEFB3B81B6813CC8A9001D9891F4012480805A79AC41AE55E350C09A711F06AC9473613788E790616B28D7C0E80393CB738D5A61E3402E960248ED30638BE48CA58C643DFECDB2D918FADD6A918DAD5D95737540C5202722AFD4A6C55F4320E3BF8B5863FEF63C3AA54B7A8F8B58948F2E7669DEC7BE7895B1EC8E29A6FEF6B85F9FB3213EA0D9522C',1.79783497352062392234e+09);
INSERT INTO "saved" VALUES(4242,'fund','fund',4242,'{"type": "message", "id": "{extent}, {first} to {last}", "values": [["extent", {"type": "message", "id": "{prices} ({count} return)", "plural": "{prices} ({count} returns)", "values": [["prices", {"type": "message", "id": "{count} daily price", "plural": "{count} daily prices", "values": [["count", 30]]}], ["count", 29]]}], ["first", {"type": "date", "iso": "2012-01-02"}], ["last", {"type": "date", "iso": "2012-02-10"}]]}',X'52425302789CAB564ACE2FCD2B51B23236D0514A2E2D2A4ACD4BAE54B25252D2514A492C494D51B22A292A4DD5514A2B4A2D2C05C9C527161797E68224D212738A8132D99979408E52415166726A31505B4E62526A4EB1925574AC8E525E626E2A502EAD14A804C8CB2F490549542B65827438E6552AA4649665A6A4E6A5142B2416A52AE4A4A69528E49796E82894E6E5A416172B9464A416A72A408C06AB484CC92A2D063A4B0F685C496501C8F05CA0C2C4F454A55AA07DF94599E999794041E79CFCE2542B0590C57AC9C56540D505A94599F929C5F1403ABE3235B148C9CAC8D44847A9283539136C0C5049695E6609C827A945C9A9C020A9E562781B3EFF87E9F1E753FF2FE5149EB0A6C9EEEFD7DD411E9B9DFB59CF64255A33CC7BB3FAD07BEF9E2B9BF64A272E58FBE8C537AF1D9E01AFD6061F8DF5356264B0D15F9B6261AEC1597D70DEE11F378EDF2C8DEC9DFBA738B3A4DFFB73A82F83CEEE1BAB5C3BDF667C128FBB6C183F63CD8336B60689ADF7540C4FF419B4305C518F4F7077E455DAA0A6A9FDAC6CF7AF39161FD48A450BA797B3076BF132D83DDF7763D68C65252AC6C5BE568B9B52FECEBB14663CF9D1EA89337D0AFF474646E0010E78C15B462060C64558330C370000E271CBB3',1.79783497356042647362e+09);
INSERT INTO "saved" VALUES(-1002000000002,'club','club',4242,'{"type": "joined", "separator": ": ", "parts": [{"type": "message", "id": "{returns} in percent", "values": [["returns", {"type": "message", "id": "{count} yearly return", "plural": "{count} yearly returns", "values": [["count", 3]]}]]}, {"type": "listed", "figures": [{"type": "exact", "value": 1.0}, {"type": "exact", "value": 2.0}, {"type": "exact", "value": 3.0}]}]}',X'52425302789C2DCEBD0E82301007F0DD99D9E1E62EC6AD0B23B3B331A494C3349616AFED00C44DDFC0D94760E675987D098FE07497FCFEF73182F6C9459047013A11A1D33D480001B58A58836C940D28A021BCA7154B15426A578994186EC6710F8431910B3C67558536803C5F0438D522A3B6A962713EE21F3C99AB71DBA10EC9F83A945CCB1E15813C08DEA74D875B2039C30FAE398DFCEA63378E7396EDA7E95514DF65390DC3FC7C7FF23CFF01AF734738',1.79783497377833986286e+09);
CREATE TABLE screens (
	id TEXT NOT NULL, 
	chat_id BIGINT NOT NULL, 
	owner_id BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	PRIMARY KEY (id, chat_id)
);
INSERT INTO "screens" VALUES('N9Ne-j7HDhhuDd16',4242,4242,'{"mode":"page","asked_in":1,"draft":{"request":{"command":"settings"}},"actions":[["ask","rf",""],["ask","currency",""],["ask","inflation",""],["ask","language",""],["set","reset","all"]]}',1.79783497349287509914e+09);
INSERT INTO "screens" VALUES('Ar3E5i12UnAmVvtJ',4242,4242,'{"mode":"page","asked_in":3,"actions":[["run","stdev","pension"],["run","sharpe","pension"],["run","project","pension"],["run","risk","pension"]]}',1.79783497352055716511e+09);
INSERT INTO "screens" VALUES('TK9BQslX74JNP1ga',4242,4242,'{"mode":"page","asked_in":5,"actions":[["run","stdev","fund"],["run","sharpe","fund"],["run","project","fund"],["run","risk","fund"]]}',1.79783497356036663051e+09);
INSERT INTO "screens" VALUES('gRvYdzOKp2HmXhDG',4242,4242,'{"mode":"result","asked_in":7,"draft":{"request":{"command":"stdev","values":{"rf":"2%","frequency":"monthly"},"sources":[{"origin":"text","ref":"40 -20 60 -10 100"}],"untyped":["rf"]}},"actions":[["view","steps",""],["view","distribution",""],["change","",""],["switch","sharpe",""],["switch","project",""],["explain","","volatility,mean,variance,n-1,sharpe,rf"]]}',1.7978349736285450459e+09);
INSERT INTO "screens" VALUES('W8T6mlx1-KlkL5Z-',4242,4242,'{"mode":"choice","asked_in":9,"draft":{"request":{"command":"stdev","sources":[{"origin":"file","ref":"f2feb6a04772c1139027f0afdab500a7","name":"two.csv"}],"file":{"origin":"file","ref":"f2feb6a04772c1139027f0afdab500a7","name":"two.csv"},"assumed":{"rf":"2%"}},"asking":"0.column","options":[["Gold","Gold"],["Oil","Oil"]]},"actions":[["set","0.column","Gold"],["set","0.column","Oil"],["cancel","",""]]}',1.79783497367063307761e+09);
INSERT INTO "screens" VALUES('5Fy8GvOtuF8SE5h7',-1002000000002,-1002000000002,'{"mode":"page","asked_in":0,"actions":[["example","growth",""],["example","risk",""]]}',1797834973.73502);
INSERT INTO "screens" VALUES('zszxrDEoSteIwCBT',-1002000000002,4242,'{"mode":"page","asked_in":3,"actions":[["run","stdev","club"],["run","sharpe","club"],["run","project","club"],["run","risk","club"]]}',1.79783497377292251582e+09);
INSERT INTO "screens" VALUES('9Gc0M98kGKb3-R5b',4343,4343,'{"mode":"result","asked_in":1,"draft":{"request":{"command":"performance","values":{"flows":"worth 1210"},"sources":[{"origin":"statement","ref":"5f2a382395db5b6c95b5cdb261bfed17"}],"file":{"origin":"statement","ref":"5f2a382395db5b6c95b5cdb261bfed17"}}},"actions":[["set","vs","SPY"],["change","",""],["explain","","money-weighted,gain,same flows"]]}',1.79783497384619283675e+09);
INSERT INTO "screens" VALUES('bdURlMR1avrz8Tol',4343,4343,'{"mode":"page","asked_in":3,"draft":{"request":{"command":"settings"}},"actions":[["ask","rf",""],["ask","currency",""],["ask","inflation",""],["ask","language",""],["set","reset","all"]],"language":"de"}',1.7978349738998253345e+09);
INSERT INTO "screens" VALUES('CcX54MGWSL8S4q8l',4343,4343,'{"mode":"result","asked_in":5,"draft":{"request":{"command":"project","values":{"return":"10%","start":"€1000","years":"2"}}},"actions":[["set","vol","5%"],["set","vol","15%"],["set","vol","60%"],["change","",""],["view","explanation ",""]],"language":"de"}',1.79783497396529698374e+09);
INSERT INTO "screens" VALUES('K_-r2CTNjvex7BAp',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true,"sent_alone":true,"needed":"return"},"actions":[["set","return","4%"],["set","return","7%"],["set","return","10%"],["set","return","12%"],["cancel","",""]]}',1.79783497398191261288e+09);
INSERT INTO "screens" VALUES('kjXlKeB4Qzezd6nw',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"sent_alone":true,"needed":"vol","previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true,"sent_alone":true,"needed":"return"}},"actions":[["set","vol","5%"],["set","vol","10%"],["set","vol","15%"],["set","vol","20%"],["back","",""],["restart","",""],["cancel","",""]]}',1.79783497399822592742e+09);
INSERT INTO "screens" VALUES('7_qdI2ogN99_BLoP',4242,4242,'{"mode":"question","asked_in":11,"draft":{"request":{"command":"project","values":{"return":"12","vol":"18.5"},"assumed":{"currency":"€","rf":"2%"}},"asking":"years","guided":true,"sent_alone":true,"needed":"years","previous":{"request":{"command":"project","values":{"return":"12"},"assumed":{"currency":"€","rf":"2%"}},"asking":"vol","guided":true,"sent_alone":true,"needed":"vol","previous":{"request":{"command":"project","assumed":{"currency":"€","rf":"2%"}},"asking":"return","guided":true,"sent_alone":true,"needed":"return"}}},"actions":[["set","years","5"],["set","years","10"],["set","years","20"],["set","years","30"],["back","",""],["restart","",""],["cancel","",""]]}',1.79783497401888036726e+09);
CREATE INDEX ix_screens_owner_id ON screens (owner_id);
CREATE INDEX ix_screens_created_at ON screens (created_at);
CREATE INDEX ix_attachments_owner_id ON attachments (owner_id);
CREATE INDEX ix_attachments_created_at ON attachments (created_at);
CREATE INDEX ix_answers_owner_id ON answers (owner_id);
CREATE INDEX ix_answers_created_at ON answers (created_at);
CREATE INDEX ix_conversations_created_at ON conversations (created_at);
CREATE INDEX ix_cards_created_at ON cards (created_at);
CREATE INDEX ix_cards_owner_id ON cards (owner_id);
CREATE INDEX ix_saved_owner_id ON saved (owner_id);
CREATE INDEX ix_prices_fetched_at ON prices (fetched_at);
CREATE INDEX ix_inbox_chat_id ON inbox (chat_id);
CREATE INDEX ix_album_parts_created_at ON album_parts (created_at);
CREATE INDEX ix_album_parts_owner_id ON album_parts (owner_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('inbox',14);
COMMIT;
