"""Small statements in brokers' layouts. The figures are made up, and each total is worked out from its rows."""
# ruff: noqa: E501

from typing import NamedTuple


class Layout(NamedTuple):
    text: str
    paid_in: float
    taken_out: float = 0
    dividends: float = 0
    currency: str = ""


LEDGERS = {
    "codes and brackets": Layout(
        """"Activity Date","Process Date","Settle Date","Instrument","Description","Trans Code","Quantity","Price","Amount"
"6/20/2023","6/20/2023","6/20/2023","","ACH Withdrawal","ACH","","","($200.00)"
"5/18/2023","5/18/2023","5/18/2023","ABC","Cash Div: R/D 2023-05-15 - 5 shares at 0.24","CDIV","","","$1.20"
"1/17/2023","1/17/2023","1/19/2023","ABC","Abc
CUSIP: 000000000","Buy","5","$130.00","($650.00)"
"1/13/2023","1/13/2023","1/13/2023","","ACH Deposit","ACH","","","$1,000.00"
"","","","","","","","","","The data provided is for informational purposes only."
""",
        *(1000, 200, 1.2, "USD"),
    ),
    "a side column beside the type": Layout(
        """Title,Type,Timestamp,Account Currency,Total Amount,Buy / Sell,Ticker,Quantity,Instrument Currency,Price per Share
Withdrawal,WITHDRAWAL,2023-09-14T10:00:00.000Z,GBP,100.00,,,,,
Abc,DIVIDEND,2023-06-15T10:00:00.000Z,GBP,2.10,,ABC,,USD,
Abc,ORDER,2023-02-14T15:00:00.000Z,GBP,400.00,BUY,ABC,4,USD,121.00
Top up,TOP_UP,2023-02-13T10:00:00.000Z,GBP,500.00,,,,,
""",
        *(500, 100, 2.1, "GBP"),
    ),
    "references and pence": Layout(
        """Client Name:,Mr A Person
Client Number:,1234567

Trade date,Settle date,Reference,Description,Unit cost (p),Quantity,Value (£)
28/04/2023,28/04/2023,MANAGE FEE,Management Fee,n/a,n/a,-1.50
14/03/2023,16/03/2023,B123456,Abc Income Fund 100 @ 1500,1500,100,"-1,500.00"
13/03/2023,13/03/2023,Card Web,Opening Subscription,n/a,n/a,"2,000.00"
""",
        *(2000, 0, 0, "GBP"),
    ),
    "receipts and payments": Layout(
        """Date,Description,Receipt (GBP),Payment (GBP),Balance (GBP)
13/01/2023,Debit card payment,1000.00,,1000.00
16/01/2023,Purchase 10 Abc Dividend Fund,,900.00,100.00
20/04/2023,Dividend 10 Abc,12.00,,112.00
21/04/2023,Cash withdrawal,,50.00,62.00
""",
        *(1000, 50, 12, "GBP"),
    ),
    "German, with a cancelled order": Layout(
        """date;time;status;reference;description;assetType;type;isin;shares;price;amount;fee;tax;currency
2023-05-02;10:00:00;Cancelled;X3;;Cash;Withdrawal;;;;-999,00;;;EUR
2023-04-03;10:00:00;Executed;X2;Abc World;Security;Savings plan;IE0000000001;10;75,50;-755,00;0,00;0,00;EUR
2023-04-01;10:00:00;Executed;X1;Sparplan;Cash;Deposit;;;;1.000,00;;;EUR
""",
        *(1000, 0, 0, "EUR"),
    ),
    "German words": Layout(
        """Datum;Typ;Wert;Buchungswährung;Gebühren;Steuern;Stück;ISIN;Wertpapiername
02.01.2023;Einlage;2.500,00;EUR;;;;;
03.01.2023;Kauf;-2.001,00;EUR;1,00;;20;DE0000000001;Abc AG
10.05.2023;Dividende;30,00;EUR;;7,50;20;DE0000000001;Abc AG
01.06.2023;Entnahme;-300,00;EUR;;;;;
""",
        *(2500, 300, 30, "EUR"),
    ),
    "Swedish, with a currency after each amount": Layout(
        """Bokföringsdag\tTransaktionstyp\tVärdepapper\tAntal\tKurs\tTotal Avgift\tValuta\tBelopp\tValuta\tSaldo
2023-03-20\tUTTAG\t\t\t\t\t\t-1 000\tSEK\t3 981
2023-01-17\tKÖPT\tAbc B\t50\t100\t19\tSEK\t-5 019\tSEK\t4 981
2023-01-16\tINSÄTTNING\t\t\t\t\t\t10 000\tSEK\t10 000
""",
        *(10000, 1000, 0, "SEK"),
    ),
    "Russian, with two columns of money": Layout(
        """Дата;Операция;Сумма зачисления;Сумма списания;Валюта
10.01.2023;Пополнение счета;100 000,00;0,00;RUB
11.01.2023;Покупка ценных бумаг;0,00;90 000,00;RUB
11.01.2023;Комиссия за сделки;0,00;270,00;RUB
25.05.2023;Выплата дивидендов;2 500,00;0,00;RUB
25.05.2023;Налог (дивиденды);0,00;325,00;RUB
01.08.2023;Вывод средств;0,00;5 000,00;RUB
""",
        *(100000, 5000, 2500, "RUB"),
    ),
    "Brazilian, where a credit is shares": Layout(
        """Entrada/Saída;Data;Movimentação;Produto;Instituição;Quantidade;Preço unitário;Valor da Operação
Debito;20/09/2023;Transferência - Liquidação;ABCD4 - ABC SA;CORRETORA;40;R$ 30,00;R$ 1.200,00
Credito;19/05/2023;Dividendo;ABCD4 - ABC SA;CORRETORA;100;R$ 0,50;R$ 50,00
Credito;16/01/2023;Transferência - Liquidação;ABCD4 - ABC SA;CORRETORA;100;R$ 25,00;R$ 2.500,00
""",
        *(2500, 1250, 50, "BRL"),
    ),
    "Indian trades with no amounts": Layout(
        """symbol,isin,trade_date,exchange,segment,series,trade_type,auction,quantity,price,trade_id,order_id
ABC,INE000A01001,2023-01-16,NSE,EQ,EQ,buy,false,10.000000,1500.500000,1,11
ABC,INE000A01001,2023-08-16,NSE,EQ,EQ,sell,false,4.000000,1600.000000,2,12
""",
        *(15005, 6400),
    ),
    "Indian ledger": Layout(
        """particulars,posting_date,cost_center,voucher_type,debit,credit,net_balance
Opening Balance,,,,,,0
Funds added using UPI from AB1234,2023-01-16,NSE-EQ,Bank Receipts,0,"1,00,000.00",100000
Net settlement for Equity,2023-01-17,NSE-EQ,Book Voucher,90000,0,10000
Payout of 4000 to your bank,2023-02-20,NSE-EQ,Bank Payments,4000,0,6000
Closing Balance,,,,,,6000
""",
        *(100000, 4000),
    ),
    "fund instalments with no type": Layout(
        "Date,Amount,NAV,Units\n05-Jan-2023,5000,50,100\n06-Feb-2023,5000,40,125\n06-Mar-2023,5000,62.5,80\n", 15000
    ),
    "signed quantities with no type": Layout(
        """Date,Time,Product,ISIN,Quantity,Price,,Local value,,Value,,Transaction and/or third,,Total,
20-06-2023,10:00,ABC,NL0000000001,-2,60,EUR,120,EUR,120,EUR,-1,EUR,119,EUR
16-01-2023,10:00,ABC,NL0000000001,10,50,EUR,-500,EUR,-500,EUR,-1,EUR,-501,EUR
""",
        *(501, 119, 0, "EUR"),
    ),
    "a trade priced in pence": Layout(
        "Date,Type,Symbol,Quantity,Price,Currency\n2023-01-16,Buy,ABC,200,450,GBX\n", 900, currency="GBP"
    ),
    "fees beside the amount": Layout(
        "Date,Side,Ticker,Qty,Price,Amount,Commission\n2023-01-16,BUY,ABC,10,50,500,2\n2023-03-16,SELL,ABC,5,60,300,2\n",
        *(502, 298),
    ),
    "fees inside the amount": Layout(
        "Date,Side,Ticker,Qty,Price,Amount,Commission\n2023-01-16,BUY,ABC,10,50,502,2\n2023-03-16,SELL,ABC,5,60,298,2\n",
        *(502, 298),
    ),
    "shares transferred in": Layout(
        "Date,Type,Symbol,Quantity,Price,Amount\n2023-01-16,Transfer in,ABC,10,100,\n2023-02-16,Deposit,,,,50\n", 1050
    ),
    "a deposit that bounced": Layout(
        "Date,Type,Amount\n2023-01-16,Deposit,500\n2023-01-17,Deposit,300\n2023-01-18,Deposit reversal,300\n", 800, 300
    ),
    "written from the pocket": Layout(
        "Date,Type,Amount\n2023-01-16,Deposit,-500\n2023-02-17,Deposit,-300\n2023-03-18,Withdrawal,100\n", 800, 100
    ),
    "sections": Layout(
        """Statement,Header,Field Name,Field Value
Statement,Data,Period,"January 1, 2023 - December 31, 2023"
Trades,Header,DataDiscriminator,Currency,Symbol,Date/Time,Quantity,T. Price,Proceeds,Comm/Fee
Trades,Data,Order,USD,ABC,"2023-02-01, 10:00:00",10,50,-500,-1
Trades,SubTotal,,USD,ABC,,10,,-500,-1
Deposits & Withdrawals,Header,Currency,Settle Date,Description,Amount
Deposits & Withdrawals,Data,USD,2023-01-16,Electronic Fund Transfer,900
Deposits & Withdrawals,Data,USD,2023-06-16,Disbursement,-100
Deposits & Withdrawals,Data,Total,,,800
""",
        *(900, 100, 0, "USD"),
    ),
    "codes that the description spells out": Layout(
        """date,transaction,description,amount
2023-01-16,CONT,Contribution (executed at 2023-01-16),900
2023-01-17,BUY,ABC: Bought 2 shares,-100
2023-02-17,GOLD,Gold Subscription Fee,-5
2023-03-17,INT,Interest earned,1
2023-04-17,WD,Withdrawal (executed at 2023-04-17),-200
""",
        *(900, 200),
    ),
    "a row with a header's words": Layout(
        "Date,Action,Symbol,Amount\n05/16/2023,Deposit,,90\n05/26/2023 as of 05/24/2023,ATM Withdrawal,,-20\n06/16/2023,Deposit,,5",
        *(95, 20),
    ),
    "a pension plan": Layout(
        """Date,Investment,Transaction Type,Amount,Shares
01/16/2023,ABC FUND,Contribution,500,10
02/16/2023,ABC FUND,Dividend,5,0.1
03/16/2023,ABC FUND,Exchange Out,-100,-2
03/16/2023,XYZ FUND,Exchange In,100,4
""",
        *(500, 0, 5),
    ),
    "trades listed twice": Layout(
        """Cash,,,
Date,Details,Amount,Balance
16/01/2023,Regular Deposit,600,600
17/01/2023,Bought 5 Abc Fund,-500,100
Investments,,,
Date,Investment Name,Transaction Details,Quantity,Price
18/01/2023,Abc Fund,Bought 5 Abc Fund,5,100
""",
        600,
    ),
}

HOLDINGS = {
    "values beside costs": (
        """Account Number,Symbol,Description,Quantity,Last Price,Current Value,Cost Basis Total,Type
X1,CORE**,HELD IN MONEY MARKET,,,$100.00,,Cash
X1,ABC,ABC TOTAL MARKET,10,$60.00,$600.00,$200.00,Cash
X2,ABC,ABC TOTAL MARKET,5,$60.00,$300.00,$100.00,Cash
X1,COWZ,PACER CASH COWS,4,$50.00,$200.00,$100.00,Cash
""",
        {"": 100, "ABC": 900, "COWZ": 200},
    ),
    "abbreviations": (
        "Instrument,Qty.,Avg. cost,LTP,Invested,Cur. val,P&L\nABC,10,90,100,900,1000,100\nXYZ,2,300,250,600,500,-100\n",
        {"ABC": 1000, "XYZ": 500},
    ),
    "pence, and a total": (
        "Code,Stock,Units held,Price (p)\nABC,Abc plc,200,450\nTTE,Total SE,10,5000\n,Totals,,\n",
        {"ABC": 900, "TTE": 500},
    ),
    "only a cost": ("Symbol,Shares,Average Cost\nABC,10,50\nXYZ,5,20\n", {"ABC": None, "XYZ": None}),
    "a ticker that is a currency's code": ("Symbol,Value\nCOP,500\nUSD,20\n", {"COP": 500, "": 20}),
    "weights": ("Ticker,Weight\nABC,60%\nXYZ,40%\n", {"ABC": 60, "XYZ": 40}),
    "Russian": (
        "Тикер;Количество;Средняя цена;Текущая цена\nABCD;100;200,5;250,5\nWXYZ;3;5000;4000\n",
        {"ABCD": 25050, "WXYZ": 12000},
    ),
}
