import{a as vt,b as gi,c as J,d as yr,e as bi}from"./chunk-BDKIWJ6B.js";import{D as br,G as hi,I as xr,J as wr,K as z,a as ni,b as si,c as oi,d as ai,e as ci,f as li,g as di,h as pi,i as ui,j as ce,l as mi,o as gr,r as fi,s as Wt,t as le,u as yt,v as st,w as Pe,x as zt}from"./chunk-FF5HPIRW.js";var Z={notional:["notional","number"],observations:["observations","schedule"],"coupon.amount":["coupon","share"],"coupon.level":["coupon level","level"],"coupon.memory":["memory","flag"],"coupon.missed":["missed coupons","share"],"autocall.level":["autocall level","level"],"autocall.premium":["autocall premium","share"],"barrier.knock":["kind of barrier","word"],"barrier.lower":["lower barrier","\
level"],"barrier.upper":["upper barrier","level"],"barrier.monitoring":["monitoring","word"],"barrier.dates":["monitoring dates","schedule"],"barrier.rebate":["rebate","number"],"barrier.touched":["earlier touch","flag"],"redemption.strike":["loss level","level"],"redemption.gearing":["gearing","level"],"redemption.participation":["participation","level"],"redemption.above":["gain level","level"],
"redemption.bonus":["bonus","share"],"redemption.floor":["floor","level"],"redemption.cap":["cap","level"],funding:["funding spread","share"],settlement:["settlement lag","number"]},de=Object.keys(Z),pe=[...de,"barrier","noteKind","targetPrice"],Ys=["phoenix","convertible","snowball","buffered","note"],_e={barrier:["on"],noteKind:Ys,"coupon.memory":["false","true"],"barrier.knock":["in","out"],"ba\
rrier.monitoring":["continuous","daily","maturity","dates"],"barrier.touched":["false","true"]},Hs=["coupon.amount","coupon.level","autocall.level","autocall.premium"],De="none",Be={level:.03,share:.001},kt=t=>Object.hasOwn(Z,t),mt=t=>kt(t)&&(Z[t][1]==="schedule"||Hs.some(e=>e===t)),St=(t,e)=>mt(t)&&(Z[t][1]==="schedule"?!/^\s*\d*\s*$/.test(e):/;/.test(e)),E=({kind:t})=>t==="note",_=t=>E(t)||!!t.barrier;
function xi(t){for(let e of pe)delete t[e]}var wi=gr(t=>si(br(t))),yi=t=>z()?[...pi(t)]:[],We=t=>z()?di(t):Number.NaN,ze=t=>z()&&oi(t),vi=(t,e)=>z()&&ci(t,e),ki=(t,e,r)=>z()?[...ui(Float64Array.from(t),e,r&&Float64Array.from(r))]:t.map(()=>Number.NaN),ft=(t,e)=>(z()?ai(t,e):t).split(`
`).map(r=>r.split("	"));function ue({payoff:t,spots:e,weights:r,initial:i=[]}){if(!z()||e.length===0)return{level:Number.NaN,size:Number.NaN};let[n,s,o]=[r,i,e].map(l=>Float64Array.from(l)),[a,c]=ni(t,n,s,o);return{level:a,size:c}}var Sa=gr((t,e)=>[...li(br(t),Float64Array.from(e))]);var Ks="rate fixings pastFixings exerciseTimes correlation chain matrix".split(" "),Si=({entry:t,asset:e})=>e!==void 0||Ks.includes(t)||mt(t),vr;async function Xs(){let t=await import("./paste-POGTIYDD.js");return await t.startReader(),vr=t,t}function Js(t,e){return!Si(e)||mt(e.entry)?/[\t\r\n]/.test(t.trim()):/[\t\r\n]/.test(t.replace(/\r?\n$/,""))?!0:!(e.entry==="name"||ft(t,!0)[0].length>
1)&&ft(t,!1).length>1}function D(t,e){return async r=>{let i=r.clipboardData?.getData("text/plain")??"";if(!Js(i,e))return;r.preventDefault();let n=r.target,s=Si(e)?e:null;if(vr)return vr.paste(t,n,s,i);t.suspend();try{(await Xs()).paste(t,n,s,i),t.status==="loading"&&t.reprice()}catch(o){t.edit(()=>{throw new Error("the range was not pasted, since its reader did not load",{cause:o})})}}}var Qs=/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i,Zs=t=>Qs.test(t)&&Number.isFinite(Number(t));function Oi(t){let e=t.trim(),r=e.endsWith("%"),i=r?e.slice(0,-1).trimEnd():e;if(Zs(i))return{value:Number(i),percent:r};let[n,s]=yi(i);return n===void 0?{problem:e?`“${e}” is not a number.`:"Enter a number."}:s===void 0?{value:n,percent:r}:{problem:`“${e}” can be read in two ways: write ${n} or ${s}\
.`}}function Ot(t,e){let[r,i]=t.toExponential().split("e");return+`${r}e${Number(i)+e}`}var ot=t=>String(Ot(t,2)),q=t=>String(Number(t.toPrecision(7))),me=t=>Number.isFinite(t)?q(t):"";function fe(t,e){let[r,i]=e.map(n=>Ot(n,t==="percent"?2:0));return{unit:t,low:r,high:i}}var y={amount:{unit:"amount",low:0,high:1/0},signed:{unit:"amount",low:-1/0,high:1/0},maturity:fe("amount",Wt.maturity),vol:fe("percent",Wt.vols),rate:fe("percent",Wt.rate),dividend:fe("percent",Wt.dividends),share:{unit:"percent",low:0,high:100},signedShare:{unit:"percent",low:-100,high:100},multiple:{unit:"fr\
action",low:0,high:1/0},correlation:{...fe("fraction",Wt.correlation),remedy:"Write 55% as 0.55 or 55%."}},Ei=864e5,Y=365,P=class{problems=new Map;hints=new Map;wrongCells=new Map;sortedRows=new Map;hasDates=!1;#e;inCell(e,r,i){this.#e={key:e,cell:r};let n=i();return this.#e=void 0,n}refuse(e,r){if(this.#e?.key===e){let i=this.wrongCells.get(e)??[];i.push(this.#e.cell),this.wrongCells.set(e,i)}return this.#t(
this.problems,e,r),Number.NaN}#t(e,r,i){let n=this.#e?.key===r&&this.#e.cell,s=n?`${n.name??`Row ${n.row+1}`}: `:"";e.has(r)||e.set(r,s+i)}number(e,r,{unit:i,low:n,high:s,remedy:o=""}){let a=Oi(r);if("problem"in a)return this.refuse(e,a.problem);if(a.percent&&i==="amount")return this.refuse(e,`“${r}” is a percentage, and this field takes a plain number.`);let c=a.percent&&i==="fraction"?Ot(a.value,
-2):a.value;if(!(c>=n&&c<=s)){let l=i==="percent"?"%":"",p=s===1/0?`${n} or more`:`from ${n}${l} to ${s}${l}`;return this.refuse(e,`Must be ${p}, not ${c}${l}. ${o}`.trim())}return i==="percent"?Ot(c,-2):c}percentage(e,r,i,n){let s=this.number(e,r,i);if(s>0&&s<n&&!r.includes("%")){let o=Ot(s,4);this.#t(this.hints,e,`Read as ${Ot(s,2)}%. For ${o}%, type ${o}.`)}return s}day(e,r){let i=We(r);return Number.
isNaN(i)?this.refuse(e,"Enter a date."):i}},Et=t=>new Date(t*Ei).toISOString().slice(0,10);function $i(){let t=new Date;return Date.UTC(t.getFullYear(),t.getMonth(),t.getDate())/Ei}var qt={spotMove:"20",volMove:"5",correlationMove:"0",daysOn:"0",paths:"10000",exposureDates:"50",horizon:"",quantile:"95",hazardRate:"2",recovery:"40",otherCorrelation:""},kr=t=>Object.fromEntries(Object.keys(qt).map(e=>[e,Reflect.get(t,e)]));var $t=["name","spot","weight","vol","dividend"],Ni=["initial","quantoRate","quantoVol","quantoCorrelation","smile","surface","yields"],Sr={averageOf:"none",fixings:"12",averageStart:"",pastFixings:""},Or={exercise:"european",exerciseTimes:""},Er=["level","strike","maturity","vol","rate","correlation"],$r={copyFor:"",copyPrint:""};function Ai(){return{id:"",kind:"call",payoff:"arithmetic",strike:"",
maturityUnit:"years",maturity:"",expiry:"",asOf:"",...Sr,...Or,rate:"",weightUnit:"units",level:"100",assets:[{name:"",spot:"",weight:"1",vol:"",dividend:"0"}],correlationForm:"single",correlation:"0.5",chain:[],matrix:[]}}function ht(){return{...Ai(),model:"market",tolerance:"",sticky:"moneyness",quote:"",heatAcross:"level",heatUp:"vol",...qt,bookRisk:{...qt},...$r,otherInputs:{}}}function Ti(t){
let r=[...Object.keys(Ai()),...pe.filter(i=>i in t)].map(i=>[i,Reflect.get(t,i)]);return structuredClone({...Object.fromEntries(r),...t.aside&&{aside:t.aside}})}var he=({kind:t})=>t.startsWith("digital"),Pa=({kind:t})=>t.endsWith("put")?"put":"call",$=({payoff:t})=>t.endsWith("-of");function I(t,e){return t.assets[e].name.trim()||`Asset ${e+1}`}function Ci(t){let e=t.assets.length,r=t.assets.some(
n=>n.initial?.trim())&&{initial:"100"},i=$(t)?t.assets[e-1].weight:"0";if(t.assets.push({name:"",spot:"100",weight:i,vol:"20",dividend:"0",...r}),(t.correlationForm==="chain"||t.chain.length>0)&&t.chain.push("0"),t.matrix.length>0){for(let n of t.matrix)n.push("0");t.matrix.push([...Array(e).fill("0"),"1"])}}function Nr(t){if(t.length===1)return t[0];let r=t.map(i=>new P().number("",i,y.correlation)).
reduce((i,n)=>i*n,1);return Number.isNaN(r)?"":String(Number(r.toPrecision(12)))}function Mi(t,e){t.assets.splice(e,1);let r=t.chain.slice(Math.max(e-1,0),e+1),i=r.length===2?[Nr(r)]:[];t.chain.splice(Math.max(e-1,0),r.length,...i),t.matrix.splice(e,1);for(let n of t.matrix)n.splice(e,1)}function Ri(t,e){Object.assign(t,{assets:e,correlationForm:"single",chain:[],matrix:[]})}var ge={smile:"vol",surface:"vol",yields:"dividend"},at=t=>Object.hasOwn(ge,t),tt=(t,e)=>Object.keys(ge).filter(at).find(r=>ge[r]===e&&t[r]?.trim()),be=({assets:t})=>t.some(e=>tt(e,"vol"));var to="strike",qe=t=>t.split(`
`).map(e=>e.split("	"));function Ge([[,...t],...e]){let r=[[to,...t],...e].map((i=[])=>i.slice(0,i.findLastIndex(Boolean)+1).join("	"));return r.slice(0,r.findLastIndex(Boolean)+1).join(`
`)}function xe(t,e,r){let i=`the quote at ${t[e][0]} for the expiry ${t[0][r]}`,n=e===0?`the expiry in column ${r}`:`the strike in row ${e}`;return{row:e,column:r,name:e>0&&r>0?i:n}}var Nt=t=>/[:=]/.test(t);function At({asOf:t},e,r,i){let n=We(i);if(Number.isNaN(n))return e.number(r,i,y.maturity);e.hasDates=!0;let s=n-e.day("asOf",t);return s<0?e.refuse(r,`${i} is before the valuation date, ${t}.`):s/Y}var Ar=(t,e,r,i,n)=>ft(r,!0).map(([s,o=""],a)=>[t.inCell(e,{row:a,column:0},()=>i(s)),t.inCell(e,{row:a,column:1},()=>n(o))]),we=(t,e,r,i)=>ft(r,!1).flat().filter(Boolean).map(
(n,s)=>t.inCell(e,{row:s,column:0},()=>i(n)));function Tr(t,e,r,i,n){let s=Ar(e,r,i,o=>At(t,e,r,o),n);return{times:s.map(([o])=>o),values:s.map(([,o])=>o)}}var Ii=(t,e,r)=>we(e,r,t[r],i=>At(t,e,r,i));function ji(t,e){return t.exercise!=="bermudan"?t.exercise==="american"?t.exercise:void 0:{times:Ii(t,e,"exerciseTimes")}}function Fi(t,e){let{averageOf:r,fixings:i,averageStart:n,pastFixings:s}=t;if(r===
"none")return;let o=we(e,"pastFixings",s,a=>e.number("pastFixings",a,y.signed));return{...ye(t)?{count:Number(i),...n.trim()&&{start:At(t,e,"averageStart",n)}}:{times:Ii(t,e,"fixings")},...o.length>0&&{past:o},...r==="strike"&&{of:r}}}var ye=({fixings:t})=>/^\s*\d+\s*$/.test(t);function Li({assets:t},e){let r=t.map(({quantoRate:i="",quantoVol:n="",quantoCorrelation:s=""},o)=>(i+n+s).trim()?{rate:e.
number(`quantoRate[${o}]`,i,y.rate),vol:e.percentage(`quantoVol[${o}]`,n,y.vol,.005),correlation:e.number(`quantoCorrelation[${o}]`,s,y.correlation)}:null);return r.some(Boolean)?r:void 0}var Ui={spots:["spot","spots"],weights:["weight","weights"],vols:["volatility","volatilities"],dividends:["dividend","dividends"],yields:["yield curve"],initial:["initial level","initial levels"],quanto:["currency","currencies"],quantoRate:["own rate"],quantoVol:["FX volatility"],quantoCorrelation:["FX correlation"],fixings:["fixings to come"],averageStart:["average's start"],pastFixings:["past fi\
xings"],exerciseTimes:["exercise dates"],asOf:["valuation date"],level:["basket level"]},eo={"average times":"fixings","average count":"fixings","average start":"averageStart","average past":"pastFixings","exercise times":"exerciseTimes","quanto rate":"quantoRate","quanto vol":"quantoVol","quanto correlation":"quantoCorrelation"},Cr=(t,e,r)=>`${I(t,e)} and ${I(t,r)}`;function ct(t,e,r){let i=r.split(
/[.[\]]+/).filter(Boolean),n=i.filter(C=>Number.isNaN(Number(C))),s=i.map(Number).filter(Number.isInteger);if(n[0]==="correlation")return no(t,r,s);let o=io(t,n,s[0]);if(o)return o;let a=Number.isInteger(Number(i[1]))&&s[0]<t.assets.length,[c,l]=a?s:[void 0,...s],m=(c===void 0?void 0:tt(t.assets[c],n[0].slice(0,-1)))??eo[n.join(" ")]??n[0],u=c===void 0?m:`${m}[${c}]`,[f,g=f]=Object.hasOwn(Ui,m)?Ui[m]:
[m],h=m==="fixings"&&ye(t)?"number of fixings":f,x=m==="dividends"&&typeof e.draft.dividends[c??0]=="object",S=c===void 0?g===f?h:g:`${x?g:h} of ${I(t,c)}`;if(l===void 0)return{key:u,name:S,asset:c};if(m==="surface"){let C=t.assets[c??0].surface??"";return{key:u,name:S,asset:c,cell:ro(C,e,u,n,s)}}let A=["values","amounts","bids","asks"].includes(n[1])?1:0;return{key:u,name:S,asset:c,cell:{row:e.sortedRows.
get(u)?.[l]??l,column:A}}}function ro(t,{sortedRows:e},r,[,i,n],[,s,o]){let[a,c]=[qe(t),e.get(r)?.[s]??0],l=e.get(`${r} ${c}`)?.[o];if(l)return xe(a,l,n==="strikes"?0:c);let p=`the smile for the expiry ${a[0][c]}`;return{...xe(a,0,c),...i==="smiles"&&{name:p}}}function io(t,e,r){let i=kt(e[0])?e[0]:e.slice(0,2).join("."),n=i==="barrier.monitoring"&&t[i]==="dates"?"barrier.dates":i;if(!kt(n))return;
let s=r!==void 0&&St(n,t[n]??"");return{key:n,name:Z[n][0],...s&&{cell:{row:r,column:0}}}}function no(t,e,[r,i=r+1]){if(!(t.assets[r]&&t.assets[i]))return{key:e,name:"correlation"};let n=r===i?`${I(t,r)} with itself`:Cr(t,r,i);return{key:e,name:`correlation of ${n}`,pair:n}}var Pi={asOf:["Book's valuation date"],columns:["How to read the file"],correlation:["Correlation file"],dateOrder:["Order of dates"],decimal:["Decimal mark"],sheet:["Sheet"],nearestCorrelation:["Use the nearest valid matrix"],spotShifts:["Spots","spotMove"],volShifts:["Volatilities","volMove"],correlationShifts:["Correlations","correlationMove"],days:["Time passing","daysOn"],paths:["Paths","path\
s"],dates:["Dates","exposureDates"],horizon:["Horizon","horizon"],quantiles:["Quantile","quantile"],hazardRate:["Hazard rate","hazardRate"],recovery:["Recovery","recovery"],otherCorrelation:["Other correlation","otherCorrelation"]},Mr=t=>`“${Pi[t]?.[0]??t}”`,_i=t=>Pi[t]?.[1];function ve({kind:t,field:e,message:r,parts:i},n){if(!i)return r;if(n&&t==="out-of-domain"){let{name:s}=ct(n.form,n.reading,e);return`the model ${n.form.model} does not cover the ${s} as given; the Model panel says what it covers`}return n||_i(e)?Rr(i,n):i.map(([s,o])=>s==="setting"?Mr(o):o).join("")}function Rr(t,e){let r,i=({form:o,reading:a},c)=>{let l=r;return r=ct(o,a,c),r.cell?`${r.cell.name??
`row ${r.cell.row+1}`}${l?.key===r.key?"":` of the ${r.name}`}`:`the ${r.name}`},n=o=>{let a=r?.asset??-1,{surface:c,smileUnit:l}=e?.form.assets[a]??{},m=(c?/\n[^\t]*%/.test(c):l)&&e?.reading.draft.spots[a];return m?Di(o/m):q(o)},s={words:o=>o,setting:Mr,path:o=>e?i(e,o):o,fraction:o=>Di(Number(o)),years:o=>so(Number(o),e),strike:o=>n(Number(o)),notation:()=>""};return t.map(([o,a])=>s[o](a)).join(
"")}var Di=t=>`${q(100*t)}%`;function so(t,e){let i=(e&&(e.reading.hasDates||e.form.maturityUnit==="date")?new P().day("",e.form.asOf):Number.NaN)+t*Y;return Math.abs(i-Math.round(i))<1e-5&&Math.abs(i)<1e6?Et(Math.round(i)):`${q(t)} ${t===1?"year":"years"}`}function Bi(t,e,r){let[,i=t.field]=t.parts?.find(([o])=>o==="path")??[],{key:n,cell:s}=ct(e,r,i);!t.parts&&r.problems.has(t.field)||(r.problems.
set(n,ve(t,{form:e,reading:r})),s&&r.wrongCells.set(n,[s]))}function Ve({fault:t,reading:e},r,i,n){return t?.parts&&i===e.problems&&i.size===1?`${i.get(n)}`:`${r}: ${i.get(n)}`}function d(t,e={},...r){let i=document.createElement(t);for(let[n,s]of Object.entries(e))typeof s=="function"?i.addEventListener(n,s):i.setAttribute(n,String(s));return i.append(...r),i}function k(t,e){if(t.textContent===e)return;let r=e&&t.firstChild?t.firstChild:t;r.textContent=e}function v(t,e,r){t.getAttribute(e)!==r&&t.setAttribute(e,r)}var b=(t,e)=>t.toggleAttribute("hidden",!e),oo=0,H=()=>`\
n${++oo}`,j=(t,e)=>d("button",{type:"button",click:e},t),et=(t,e,...r)=>d("section",{class:"card"},d("div",{class:"bar"},d("h2",{},t),...e),...r),Wi=(t,e)=>d("div",{class:"scroller",role:"group",tabindex:0,"aria-label":t},e);function G(t,e){let r=d("input",{type:"text",autocomplete:"off",spellcheck:"false",input:()=>t(r.value),...e});return r}var Tt=t=>d("div",{class:t.type==="textarea"?"fit wraps":"fit"},t),Ir=t=>t.replace(/\d/g,"0");function B(t,e,r){t.value!==e&&(t.value=e),v(t,"aria-invalid",String(r)),t.parentElement?.classList.contains("fit")&&v(t.parentElement,"data-text",Ir(e||t.placeholder))}function M(){let t=d(
"p",{id:H(),class:"remark","aria-live":"polite"});return{node:t,say:(r,i)=>{k(t,r||i||""),t.classList.toggle("problem",!!r)}}}function Q(t,e){let{label:r,entry:i,within:n=h=>h,unit:s="",placeholder:o,aside:a}=e,{problem:c=()=>t.reading.problems.get(i)}=e,{hint:l=()=>t.reading.hints.get(i)}=e,[p,m,u]=[H(),H(),M()],f=G(h=>t[a?"adjust":"edit"](x=>{n(x)[i]=h}),{id:p,type:e.type??"text","aria-described\
by":`${m} ${u.node.id}`,paste:D(t,{entry:i})}),g=d("span",{id:m,class:"unit"});return t.watch(()=>{let h=c();k(g,zi(s)),o&&v(f,"placeholder",zi(o)),B(f,n(t.form)[i]??"",!!h),u.say(h,l())}),jr(r,f,g,e.below??"",u.node)}function jr(t,e,r,...i){let n=d("div",{class:"box"},e.type==="date"?e:Tt(e),r);return d("div",{class:"field"},d("label",{for:e.id},t),n,...i)}var zi=t=>typeof t=="string"?t:t();function Gt(t,e){
let r=d("p",{class:"notice",role:"status"});return t.watch(()=>k(r,t.notices.get(e)??"")),r}var qi=[];function K(t,e){return typeof t!="number"||!Number.isFinite(t)?"–":(qi[e]??=new Intl.NumberFormat("en-US",{minimumFractionDigits:e,maximumFractionDigits:e,signDisplay:"negative"}),qi[e].format(t))}var Ct=(t,e=2)=>typeof t=="number"&&Number.isFinite(t)?`${K(100*t,e)}%`:"–";function ke(t,e){let r=t>0?Math.round(Math.log10(t)):0;return Math.min(Math.max(e-r,0),20)}var Se=(t,e)=>K(t,Math.
max(ke(e,6),2));function Gi(t,e,r){if(!(e>0))return[Se(t,r),""];let i=Math.min(Math.max(-Math.floor(Math.log10(e)),0),20),n=10**-i;return[K(t,i),`± ${K(n*Math.ceil(e/n-1e-9),i)}`]}function Ye(t){let e=Math.max(0,...t.map(i=>Math.abs(i||0))),r=Math.min(ke(e,3),10);return i=>K(i,r)}function ao(t){return t&&Math.abs(t)<1e-7?t.toExponential(2):Ye([t??null])(t)}function Vi(t){let e=Ye(t),r=Math.max(0,
...t.map(n=>Math.abs(n||0))),i=100*10**-Math.min(ke(r,3),10);return n=>n&&Math.abs(n)<i?ao(n):e(n)}var ac=(t,e,r)=>Math.min(Math.max(Math.ceil(Math.log10(5*Math.abs(t)/e))||0,r),12);function Yi(t){return t>=1e3?`${K(t/1e3,1)} s`:t>=1?`${K(t,t<10?1:0)} ms`:t>0?`${K(1e3*t,0)} µs`:"under 1 ms"}var fc=()=>new Promise(t=>setTimeout(t,120)),Hi;function hc(){return Hi??=new Promise(t=>{setTimeout(t,3e3);for(let e of["pointerdown","keydown","input","drop","scroll"])addEventListener(e,t,{once:!0,capture:!0})}),Hi}var He=class{fault;#e;#t;#r=new AbortController;#i;#n="idle";#a=M();#c={text:""};#o=!1;#s=j("Cancel",()=>this.#n==="running"?this.#l():this.#d());node=d("div",{class:"job"},this.#a.node,
this.#s);constructor(e,r){this.#e=e,this.#t=r,this.clear(),e.lifetime.addEventListener("abort",()=>this.clear()),e.watchShowing(i=>{i&&this.#n==="hidden"?this.#d():!i&&this.#n==="running"&&!this.#i?.isAsked&&this.#p("hidden")})}say(e){this.#u({text:e})}count(e){this.#n==="running"&&this.#u({text:e,isCount:!0})}progress(e){this.count(`${this.#i?.doing} ${Ct(1-e,0)} to go.`)}clear(e=""){this.#p("idl\
e",e),this.#i=void 0}run(e,r){return this.#m({doing:e,work:r,isAsked:!0})}runUnasked(e,r){return this.#m({doing:e,work:r,isAsked:!1})}#l(){this.#p("cancelled","Cancelled.")}#d(){this.#i&&this.#m(this.#i)}#p(e,r=""){this.#r.abort(),this.#n=e,this.fault&&this.#e.redraw(),this.fault=void 0,this.say(r)}#u(e){this.#c=e,!this.#o&&(this.#o=!0,queueMicrotask(()=>{this.#o=!1;let{text:r,isProblem:i,isCount:n}=this.#c;
v(this.#a.node,"aria-live",n?"off":"polite"),this.#a.say(i?r:void 0,r),k(this.#s,this.#n==="cancelled"?"Run again":"Cancel"),b(this.#s,this.#n==="running"||this.#n==="cancelled")}))}async#m(e){this.#p("running",e.doing),[this.#i,this.#r]=[e,new AbortController];let{signal:r}=this.#r;try{let i=await e.work(r);r.aborted||this.clear(i??"")}catch(i){if(r.aborted)return;this.clear(),this.fault=vt(i);let n=this.#t?.
isOption()?this.#e:void 0;this.#u({text:ve(this.fault,n),isProblem:!0}),this.#e.redraw()}}};var Ki=import.meta.url,Xi;function Ji(){let t=hi(xr());if(t.href!==xr().href)return new Worker(new URL("../dist/worker.js",t),{type:"module"});let{origin:e,protocol:r}=new URL(Ki);if(e===globalThis.origin||r==="file:")return new Worker(new URL("./worker.js",import.meta.url),{type:"module"});let i=`import ${JSON.stringify(new URL("worker.js",Ki).href)};`;return Xi??=URL.createObjectURL(new Blob([i],
{type:"text/javascript"})),new Worker(Xi,{type:"module"})}var Vt=class{#e;#t=Promise.resolve();#r;constructor({cancelTimeoutMs:e}){this.#r=e}async send(e,r,i){let n=this.#t.then(()=>(r?.throwIfAborted(),this.#i(e,r,i)));this.#t=n.catch(()=>{});let s=await n;if(r?.throwIfAborted(),"fault"in s)throw gi(s.fault);return s}async#i(e,r,i){this.#e??=Ji();let n=Qi(this.#e,e,i).catch(a=>{throw this.#e=void 0,
a}),s=new AbortController,o=new Promise(a=>{let c=()=>this.#n(e,s.signal).then(a,()=>{}),l=()=>setTimeout(c,this.#r);r?.addEventListener("abort",l,{signal:s.signal})});return Promise.race([n,o]).finally(()=>s.abort())}async#n({source:e},r){r.throwIfAborted();let i=Ji(),n=await Qi(i,{source:e});if("fault"in n||r.aborted)throw i.terminate(),new Error("the busy worker stays");return this.#e?.terminate(),
this.#e=i,n}};function Qi(t,e,r){return new Promise((i,n)=>{t.onmessage=({data:s})=>"done"in s?r?.(s.done):i(s),t.onerror=()=>{t.terminate(),n(new Error("the worker did not start; check that it is served, and that the page's worker-src policy allows it"))},t.postMessage(e)})}var Zi=new Vt({cancelTimeoutMs:500}),tn=new Vt({cancelTimeoutMs:2e3}),en=new Vt({cancelTimeoutMs:2e3}),Oe=t=>wr.some(e=>e===t);function Mt(t){let r=!Oe(t)&&URL.canParse(t,document.baseURI)?new URL(t,document.baseURI).href:t;return{key:r,model:r}}async function Oc(){let t=wr.map(Mt);await Promise.allSettled([...t.flatMap(e=>[yr(e),Zi.send({source:e})]),...[tn,en].flatMap(e=>["market","spread","phoe\
nix"].map(r=>e.send({source:Mt(r)})))])}function rn(t){async function e(r,i,n,s,o){let a=r&&!r.pricer.model.domain?r.source:Mt("market"),{value:c}=await t.send({source:a,call:{method:i,args:n}},s,o);return c}return e}var Ec=rn(tn),$c=rn(en),Ke=class t{constructor(e,r){this.source=e,this.pricer=r}static async open(e){return new t(e,await yr(e))}async inWorker(e,r,i,n=!1){return await Zi.send({source:this.
source,call:{method:e,args:r,timed:n}},i)}};var Rt,nn="the code for barriers and notes did not load";async function sn(){return Rt??=await import("./notes-V3A5AFWN.js"),Rt}async function on(t,e){Rt||t.suspend();let r=Rt??await sn().catch(()=>{});t.edit(i=>{if(!r)throw new Error(nn);e(r,i)})}function an(t,e){let r=d("div",{class:"term-part"}),i="unused",n=()=>sn().then(()=>t.redraw(),()=>r.replaceChildren(d("p",{class:"remark problem"},
`${nn}.`),j("Try again",n)));return t.watch(()=>{b(r,_(t.form)),!(i==="mounted"||!_(t.form))&&(Rt?r.replaceChildren(...e(Rt)):i==="unused"&&n(),i=Rt?"mounted":"loading")}),r}var Yt;async function co(){return Yt??=await import("./late-Y2OT2JV6.js"),Yt}function rt(t,e,r,i=()=>!0){if(Yt&&i())return r(Yt);let n="waiting",s=d("div",{class:"job"},d("p",{class:"remark problem"},"The code for this part did not load."),j("Try again",o));function o(){n="loading",co().then(()=>t.redraw(),()=>e.append(s))}let a=()=>setTimeout(()=>n==="waiting"&&t.status!=="loading"&&o());return t.
watch(()=>{n!=="mounted"&&(b(e,i()),i()&&(Yt?(n="mounted",e.replaceWith(r(Yt))):n==="waiting"&&a()))}),e}function lo({key:t,code:e,ctrlKey:r,metaKey:i,altKey:n,shiftKey:s,isComposing:o}){if(!(r||i)||n||o)return;let a=/^[a-z]$/i.test(t)?t.toUpperCase():e.replace("Key","");return a==="Z"?s?"redo":"undo":a==="Y"&&r&&!s?"redo":void 0}function cn(t,e){let r=(n,s)=>t.addEventListener(n,s,{capture:!0,signal:e.lifetime}),i=(n,s)=>{n.preventDefault(),e[s]()};r("keydown",n=>{let s=lo(n);s&&i(n,s)}),r("beforein\
put",n=>{let{inputType:s,target:o}=n;s==="historyUndo"?i(n,"undo"):s==="historyRedo"?i(n,"redo"):(s==="insertFromPaste"||o.selectionStart!==o.selectionEnd)&&e.endStep()}),r("input",n=>e.noteInput(n)),r("change",({target:n})=>n.type==="range"&&e.endStep()),r("focusout",()=>e.endStep())}var Xe=1,ln={...le,..._e,maturityUnit:["years","date"],averageOf:["none","price","strike"],exercise:["european","american","bermudan"],weightUnit:["units","percent"],correlationForm:["single","chain","matrix"],sticky:zt,heatAcross:Er,heatUp:Er},po=`id kind payoff strike maturityUnit maturity expiry asOf rate weightUnit level assets
  correlationForm correlation chain matrix model quote heatAcross heatUp spotMove volMove correlationMove
  daysOn paths quantile hazardRate recovery otherCorrelation`.split(/\s+/);function uo(t){let e={...ht(),...t};return{...e,bookRisk:{...kr(e),...t.bookRisk}}}function mo(t,e,r){if(po.includes(e))return!1;let i=e==="bookRisk"?kr(t):Reflect.get(ht(),e);return JSON.stringify(r)===JSON.stringify(i)}var pn=t=>({version:Xe,...Object.fromEntries(Object.entries(structuredClone(t)).filter(([e,r])=>!mo(t,e,
r)))});function un(t){let{version:e,...r}=Object(t);if(e!==Xe){let s=e>Xe?"update deep-basket":"pass what save() returned";throw J("state",`has version ${e}, and this release reads ${Xe}: ${s}`)}let i=uo(structuredClone(r)),n=Object.keys(i).find(s=>!fn(i,s));if(n)throw J("state",`has an unknown or damaged entry, “${n}”`);return i}var It=t=>typeof t=="string",Ee=(t,e,r)=>Array.isArray(t)&&t.length===
e&&t.every(r),Fr=t=>typeof t=="object"&&t!==null&&!Array.isArray(t),mn=(t,e)=>Object.hasOwn(ln,t)?ln[t].includes(e):It(e),dn=t=>Fr(t)&&Object.entries(t).every(([e,r])=>mn(e.split(" ")[2],r));function fo(t){if(!Fr(t))return!1;let e=Object.keys(Ti(t));return e.length===Object.keys(t).length&&e.every(r=>fn(t,r))}function fn(t,e){let r=t[e],i=t.assets?.length,n=t.correlationForm!==e&&Ee(r,0,It);switch(e){case"\
assets":return i>=1&&i<=yt&&Ee(r,i,s=>$t.every(o=>It(s?.[o]))&&Ni.every(o=>It(s[o]??""))&&(s.smileUnit??"percent")==="percent"&&dn(s.aside??{}));case"bookRisk":return Object.entries(r).every(([s,o])=>Object.hasOwn(qt,s)&&It(o));case"aside":return dn(r);case"otherInputs":return Fr(r)&&Object.values(r).every(fo);case"chain":return n||Ee(r,i-1,It);case"matrix":return n||Ee(r,i,s=>Ee(s,i,It));default:
return(Object.hasOwn(ht(),e)||pe.some(s=>s===e))&&mn(e,r)}}function lt(t,{label:e,labels:r,chosen:i,choose:n}){let s=H(),o=Object.keys(r).map(a=>{let c=d("input",{type:"radio",name:s,change:()=>n(a)});return t.watch(()=>{c.checked=i()===a}),d("label",{},c,r[a])});return d("div",{class:"segmented",role:"radiogroup","aria-label":e},...o)}function ho(t,{label:e,labels:r,chosen:i,choose:n}){let s=d("select",{"aria-label":e,change:()=>n(s.value)});return s.append(
...Object.entries(r).map(([o,a])=>new Option(a,o))),t.watch(()=>{s.value!==i()&&(s.value=i())}),s}function $e(t,e){let r=Object.assign(ho(t,e),{id:H()});return d("div",{class:"field"},d("label",{for:r.id},e.label),r)}var Ht=(t,e,r)=>d("div",{class:"bar"},d("h3",{},e),lt(t,r));function Kt(t){let e=t.map(i=>i.appendChild(d("div",{class:"fit"}))),r=t.map(()=>0);return i=>{let n=t[0].closest("table")?.matches(":focus-within");for(let[s,o]of e.entries()){let a=i.map(p=>p[s].value||p[s].placeholder),c=a.reduce((p,m)=>Math.max(p,m.length),0);if(n&&c<r[s])continue;r[s]=c;let l=a.filter(p=>p.length===c||/^\p{L}/u.test(p));v(o,"data-text",[...new Set(l.map(Ir))].join(`
`))}}}function Xt(t){if(!["ArrowUp","ArrowDown","Enter"].includes(t.key)||t.isComposing)return;t.preventDefault();let e=t.target,r=e.closest("td, th").cellIndex,i=[...e.closest("table")?.rows??[]].flatMap(s=>s.cells[r]?.querySelector("input, textarea")??[]),n=i[i.indexOf(e)+(t.key==="ArrowUp"?-1:1)];n?.focus(),n?.select()}var Je=t=>d("button",{type:"button",class:"quiet",click:({detail:e})=>e<=1&&
t(),keydown:e=>e.repeat&&e.key==="Enter"&&e.preventDefault()},"×");var dt=(t,e="")=>d("th",{scope:"col"},t," ",d("span",{class:"unit"},e));function gn(t,e){let r=e.map(a=>dt(a.label,a.unit)),[i,n]=[d("tbody"),d("tfoot")],s=d("table",{class:e.length>6?"results long":"results"},d("thead",{},d("tr",{},...r)),i,n),o=(a,c)=>{hn(i,a),hn(n,c?[c]:[])};return{node:Wi(t,s),set:o}}function hn(t,e){let r=[...t.rows];for(let i of r.splice(e.length))i.remove();for(let[i,n]of e.
entries()){let s=r[i]??t.appendChild(go(n));for(let[o,a]of n.entries())k(s.cells[o],a)}}var go=t=>d("tr",{},d("th",{scope:"row"}),...t.slice(1).map(()=>d("td")));var Lr=t=>t.reduce((e,r)=>e+r,0),Qe=t=>ue(t).level,Ze=t=>ue(t).size,it=t=>Ze({...t,spots:t.initial??t.spots}),tr=t=>Ze({payoff:"arithmetic",weights:t,spots:t.map(()=>1)}),jt=({weights:t})=>t.some(e=>e<0),Hc=({payoff:t,weights:e})=>t==="geometric"?Lr(e):1;function Ft(t,e,r){t.aside={...t.aside,[e]:r}}function gt(t,e){let{[e]:r,...i}=t.aside??{};return Object.keys(i).length>0?t.aside=i:delete t.aside,r}function Ur(t){let e=JSON.stringify(t),r=2166136261;for(let i=0;i<e.length;i++)r=Math.imul(r^e.charCodeAt(i),16777619);return(r>>>0).toString(36)}function pt(t,[e,r],i){if(e===r)return;let n=t.map(s=>{xn(s,e);let o=xn(s,r);return{part:s,kept:o,left:Pr(
s),isUnedited:o?.written===bn(s)}});i();for(let{part:s,kept:o,left:a,isUnedited:c}of n){let l=o&&(c||!s.isCarried);l&&bo(s,o.texts),!c&&Ur(a)!==Ur(Pr(s))&&xo(s,e,a,l?"":bn(s))}}var Pr=({holders:t})=>t.map(([e,r])=>r.map(i=>e[i])),bn=t=>Ur([Pr(t),t.dependsOn?.()]);function bo({holders:t},e){for(let[r,[i,n]]of t.entries()){let s=e[r].every(o=>o===void 0);for(let[o,a]of n.entries()){let c=s?"":e[r][o];
c===void 0?delete i[a]:i[a]=c}}}function xo({name:t,holders:e},r,i,n){Ft(e[0][0],`${t} ${r}`,n);for(let[s,[o,a]]of e.entries())for(let[c,l]of i[s].entries())l!==void 0&&Ft(o,`${t} ${r} ${a[c]}`,l)}function xn({name:t,holders:e},r){let i=gt(e[0][0],`${t} ${r}`),n=e.map(([c,l])=>l.map(p=>gt(c,`${t} ${r} ${p}`))),[s,...o]=n.map(c=>c.some(l=>l!==void 0));return i!==void 0&&s&&(o.length===0||o.includes(
!0))?{written:i,texts:n}:void 0}var Lt=["bids","values","asks"],er=({smileUnit:t},e,r,i,n)=>t==="percent"||n.includes("%")?r.number(i,n,{...y.amount,unit:"percent"})*e:r.number(i,n,y.amount);function wn(t,e,r){let i=s=>t.percentage(e,s,y.vol,.015),n=r.split("/");return n.length===1||n.length>3?[null,i(r),null]:(n.length===2&&n.splice(1,0,""),n.map(s=>s.trim()?i(s):null))}function yn(t,e,r){t.sort((a,c)=>a.strike-c.strike),e.sortedRows.
set(r,t.map(({row:a})=>a));let[i,n,s]=Lt.map((a,c)=>t.map(({sides:l})=>l[c])),o=Object.entries({values:n,bids:i,asks:s}).filter(([,a])=>a.some(c=>c!==null));return{strikes:t.map(({strike:a})=>a),...o.length>0?Object.fromEntries(o):{values:n}}}function vn(t,e,r,i){let n=Ar(r,i,t.smile??"",s=>er(t,e,r,i,s),s=>wn(r,i,s));return yn(n.map(([s,o],a)=>({row:a,strike:s,sides:o})),r,i)}function kn(t,e,r,i,n){
let s=qe(e),o=(l,p,m)=>i.inCell(n,xe(s,l,p),()=>m(s[l][p]??"")),a=new Map;for(let[l,p]of s.entries()){let m;for(let u=1;l>0&&u<p.length;u++){if(!p[u].trim())continue;m??=o(l,0,g=>er({},r,i,n,g));let f=o(l,u,g=>wn(i,n,g));a.has(u)||a.set(u,[]),a.get(u)?.push({row:l,strike:m,sides:f})}}a.size===0&&i.refuse(n,"Paste or type the quotes.");let c=Array.from(a,([l,p])=>({column:l,time:o(0,l,m=>At(t,i,n,m)),
smile:yn(p,i,`${n} ${l}`)})).sort((l,p)=>l.time-p.time||l.column-p.column);return i.sortedRows.set(n,c.map(({column:l})=>l)),{times:c.map(({time:l})=>l),smiles:c.map(({smile:l})=>l)}}var wo=200,bt=t=>"strikes"in Object(t),Ne=t=>"smiles"in Object(t),_r=t=>bt(t)||Ne(t),On=t=>Ne(t)||bt(t)&&t.strikes.length>wo,Dr=({strikes:t,values:e,bids:r,asks:i})=>t.map((n,s)=>{let[o,a]=[r?.[s]??i?.[s],i?.[s]??r?.[s]];return e?.[s]??((o??Number.NaN)+(a??Number.NaN))/2}),Sn=t=>t[t.length>>1];function Br(t){return Ne(t)?Br(Sn(t.smiles)??Number.NaN):bt(t)?Sn(Dr(t).filter(Number.isFinite))??Number.
NaN:typeof t=="number"?t:t.values[0]}function yo(t,e){let r=t;if(typeof r=="number")return e(r);let i=r,n=Ne(r)?[["smiles",r.smiles.map(s=>yo(s,e))]]:Lt.filter(s=>i[s]).map(s=>[s,i[s]?.map(o=>o===null?null:e(o))]);return{...r,...Object.fromEntries(n)}}function rl(t,e){let r=i=>({...i,strikes:i.strikes.map(n=>n*e)});return Ne(t)?{...t,smiles:t.smiles.map(r)}:bt(t)?r(t):t}var il=({average:t,exercise:e,
quanto:r,rate:i,vols:n,dividends:s})=>!!(t??e??r)||[i,...n,...s].some(o=>typeof o!="number");var vo={level:{unit:"percent",low:0,high:1/0},share:{unit:"percent",low:0,high:2e3}};function En(t,e,r){let i=t.barrier?{barrier:{}}:{};for(let n of de){let[s,o]=n.split(".");if(!(s==="barrier"?t.barrier:E(t))||n==="barrier.dates"||!t[n]?.trim())continue;let c=n==="barrier.monitoring"&&t[n]==="dates",l=ko(t,e,r,c?"barrier.dates":n);i[s]=o?{...i[s],[o]:l}:l}return i}function ko(t,e,r,i){let[n,s]=[t[i]??
"",Z[i][1]];if(s==="word")return n;if(s==="flag")return n==="true";if(s==="number")return r.number(i,n,y.amount);if(s==="schedule")return St(i,n)?{times:we(r,i,n,c=>At(t,r,i,c))}:{count:r.number(i,n,{...y.amount,low:1})};if(!E(t)){let c=r.number(i,n,{...y.signed,unit:"fraction"});return n.includes("%")?c*it(e):c}let o=i==="funding"?y.rate:vo[s],a=c=>r.percentage(i,c,o,Be[s]);return St(i,n)?we(r,i,
n,c=>i==="autocall.level"&&c.toLowerCase()===De?null:a(c)):a(n)}function W(t){let e=new P,r=Oo(t,e),i=(u,f,g,h)=>{let x=S=>e.percentage(u,S,y[g],h);return Nt(f)?Tr(t,e,u,f,x):x(f)},n={...t.id&&{id:t.id},kind:t.kind,...r,...t.averageOf!=="strike"&&!E(t)&&{strike:$o(t,r,e)},maturity:No(t,e),rate:i("rate",t.rate,"rate",.0015),vols:t.assets.map((u,f)=>{let[g,h]=[tt(u,"vol"),r.spots[f]];return g?g==="smile"?vn(u,h,e,`smile[${f}]`):kn(t,u.surface??"",h,e,`surface[${f}\
]`):i(`vols[${f}]`,u.vol,"vol",.015)}),dividends:t.assets.map(({dividend:u,yields:f},g)=>f?.trim()?i(`yields[${g}]`,f,"dividend",.001):So(t,e,`dividends[${g}]`,u)),...t.assets.length>1&&{correlation:Ao(t,e)},...$n({average:Fi(t,e),exercise:ji(t,e),quanto:Li(t,e)}),...En(t,r,e)},s=t.tolerance.trim()?e.number("tolerance",t.tolerance,{...y.multiple,low:-1/0}):void 0,{problems:o,hints:a,wrongCells:c,sortedRows:l,
hasDates:p}=e,m={tolerance:s,sticky:t.sticky};return{draft:n,settings:m,problems:o,hints:a,wrongCells:c,sortedRows:l,hasDates:p}}var $n=t=>Object.fromEntries(Object.entries(t).filter(([,e])=>e));function So(t,e,r,i){if(ze(i))return Pe;if(!Nt(i))return e.percentage(r,i.trim()||"0",y.dividend,.001);let{times:n,values:s}=Tr(t,e,r,i,o=>e.number(r,o,y.amount));return{times:n,amounts:s}}function Oo(t,e){
let{assets:r,payoff:i}=t,n=r.map(({spot:p},m)=>Wr(`spots[${m}]`,p,e)),s=E(t)?[...n]:void 0,o=r.some(p=>p.initial?.trim())?r.map((p,m)=>Wr(`initial[${m}]`,p.initial??"",e)):s,a=t.weightUnit==="percent"?y.signedShare:y.signed,c=r.map(({weight:p},m)=>e.number(`weights[${m}]`,p,a)),l=p=>({payoff:i,spots:n,weights:p,...$n({initial:o})});return t.weightUnit==="units"?l(c):l(zr(Eo(c,e),t,{spots:n,initial:o},
e))}function zr(t,e,{spots:r,initial:i},n){if(e.payoff==="geometric")return t;let s=Wr("level",e.level,n);return ki(t,s,i?void 0:r)}function Wr(t,e,r){let i=r.number(t,e,y.signed);return i<=0?r.refuse(t,`Must be above 0, not ${i}.`):i}function Eo(t,e){let r=tr(t),i=`The ${t.some(n=>n<0)?"larger side's ":""}weights add up to ${q(100*r)}%`;return Number.isFinite(r)&&!vi(r,t.length)?t.map(()=>e.refuse(
"weights",`${i}, not 100%.`)):(Math.abs(r-1)>1e-6&&e.hints.set("weights",`${i}, and are scaled to 100%.`),t.map(n=>n/r))}function $o({strike:t},e,r){let i=jt(e)?-1/0:0;return t.includes("%")?r.number("strike",t,{...y.multiple,low:i})*it(e):r.number("strike",t,{...y.amount,low:i})}function No({maturityUnit:t,maturity:e,expiry:r,asOf:i},n){if(t==="years")return n.number("maturity",e,y.maturity);let s=n.
day("maturity",r)-n.day("asOf",i);return s<0?n.refuse("maturity",`${r} is before the valuation date, ${i}.`):s/Y}function Ao({correlationForm:t,correlation:e,chain:r,matrix:i},n){let s=(o,a)=>n.number(`correlation${o}`,a,y.correlation);switch(t){case"single":return s("",e);case"chain":return{chain:r.map((o,a)=>s(`.chain[${a}]`,o))};case"matrix":return i.map((o,a)=>o.map((c,l)=>s(`[${a}][${l}]`,c)))}}var rr=(t,{asset:e})=>e===void 0?t:t.assets[e],Qt=(t,e)=>rr(t,e)[e.list]??"";function Jt(t){let e=t.filter(r=>r.some(i=>i.trim()));return e.length===0?t[0]?.length===2?":":"":e.map(r=>r.join(": ")).join("; ")+(e.length===1?";":"")}var Te=(t,e)=>ft(t,e===2).filter(r=>r.length>1||r[0]).map(r=>Array.from({length:e},(i,n)=>r[n]??""));function ir(t,e){return mt(t)?St(t,e)?"list":"number":at(t)?t:t==="p\
astFixings"||t==="exerciseTimes"?"list":t==="fixings"?ye({fixings:e})?"number":"list":t==="dividend"&&ze(e)?"future":Nt(e)?"list":"number"}function V(t,e){return tt(rr(t,e),e.list)??ir(e.list,Qt(t,e))}function Ce(t,e,r){let[i,{list:n}]=[rr(t,e),e],s=at(n)?ge[n]:n,o=tt(i,s);o&&o!==n&&(Ft(i,`${s} ${o}`,i[o]),delete i[o]);let[a,c]=[Qt(t,e),r].map(l=>ir(n,l));a!==c&&a!=="future"&&i[n]?.trim()&&Ft(i,`${n}\
 ${a}`,i[n]),gt(i,`${s} ${c}`),i[n]=r}function Zt(t,e,r){let[i,{list:n},s]=[rr(t,e),e,V(t,e)];if(r===s)return;let a=at(s)&&ir(n,i[n])===r&&i[n]||gt(i,`${n} ${r}`);r==="smile"&&!a&&(i.smileUnit="percent");let c=a||Nn(t,e,r);Ce(t,at(r)?{...e,list:r}:e,c),i.aside?.[`${n} ${s}`]===Nn(t,e,s)&&(s==="smile"&&i.smileUnit!=="percent"||(gt(i,`${n} ${s}`),s==="smile"&&delete i.smileUnit))}function Nn(t,{list:e,
asset:r=0},i){if(i==="yields"){let{dividend:u}=t.assets[r],f=ir(e,u)==="number"?u:"0";return Jt([...Ae(t,2).map(g=>[g,f]),["",""]])}if(e==="dividend")return{number:"0",future:Pe}[i]??":";let{rate:n,vols:s,average:o}=W(t).draft;if(e==="fixings")return i==="number"?String(o?.times?.length||12):Jt(Ae(t,Math.min(o?.count??0,st),o?.start).map(u=>[u]));let a=Br(e==="rate"?n:s[r]),c=Number.isFinite(a)?ot(
a):"";if(i==="number")return c;let[l,p]=[["80","90","100","110","120"],Ae(t,2)];if(i!=="surface")return Jt([...(i==="smile"?l:p).map(u=>[u,c]),["",""]]);let m=l.map(u=>[`${u}%`,...p.map(()=>c)]);return Ge([["",...p],...m])}function Ae(t,e,r=0){let{maturity:i}=W(t).draft;if(!(i>r))return[];let n=new P().day("",t.asOf);return Array.from({length:e},(s,o)=>{let a=r+(i-r)*(o+1)/e;return t.maturityUnit===
"date"?Et(n+Math.round(a*Y)):o===e-1?String(i):q(a)})}function An(t,e,r){let i=t.assets[e],n=W(t).draft.spots[e],s=c=>{let l=er(i,n,new P,"",c);return me(r==="percent"?100*l/n:l)};pt([{...{name:"strikes",isCarried:!0,dependsOn:()=>Te(i.smile??"",2).every(([c])=>c)&&i.spot},holders:[[i,["smile"]]]}],[i.smileUnit??"price",r],()=>{let c=Te(i.smile??"",2).map(([l,p])=>[s(l),p]);i.smile=Jt([...c,["",""]]),
r==="percent"?i.smileUnit=r:delete i.smileUnit})}var Mn=["strike","barrier.lower","barrier.upper"],Tn="basket mean payoff",te=(t,e,r)=>[[t,e],...r?t.assets.map(i=>[i,r]):[]];function nr(t,e){for(let[r,i]of t.assets.entries())i.weight=me(e[r])}function Rn(t){let e=tr(t);return t.map(r=>100*r/e)}var In=({assets:t})=>t.map(({weight:e})=>new P().number("",e,{...y.signed,unit:"percent"}));function jn(t,e){if(e===t.weightUnit)return;let{draft:r}=W(t),
{payoff:i,spots:n,weights:s,initial:o}=r;if(e==="units"){let a=s.every(Number.isFinite);nr(t,a?s:zr(In(t),t,r,new P))}else if(i==="geometric"){let a=s.map(c=>100*c);nr(t,a)}else{let a=s.map((c,l)=>c*(o?1:n[l]));nr(t,Rn(a)),it(r)>0&&(t.level=q(it(r)))}t.weightUnit=e}function Fn(t,e){let n={name:"weights",holders:te(t,["level"],["weight"]),isCarried:!0,dependsOn:()=>t.assets.every(({weight:s})=>s)&&
[t.payoff,t.assets.map(({spot:s,initial:o})=>[s,o])]};pt([n],[t.weightUnit,e],()=>jn(t,e))}function Ln(t){let e=Rn(In(t));e.every(Number.isFinite)&&nr(t,e)}function qr(t,e){let{draft:r}=W(t);for(let i of Mn){let s=new P().number("",t[i]??"",y.signed)/it(r);(i!=="strike"||Number.isFinite(r.strike))&&Number.isFinite(s)&&(t[i]=`${q(100*s)}%`)}if($({payoff:e})){for(let i of t.assets)Object.assign(i,{weight:"\
100",initial:i.initial?.trim()||i.spot});t.weightUnit="units"}else jn(t,"percent");t.payoff=e}function To(t,e){let r=$({payoff:e})?"1":q(100/t.assets.length);for(let i of t.assets)i.weight=r;Object.assign(t,{weightUnit:$({payoff:e})?"units":"percent",level:"1"})}function Co(t,e){let r=te(t,["weightUnit","level"],["weight"]),i={name:`${t.noteKind??"note"}-weights`,holders:r,isCarried:!1},[n,s]=[t,{
payoff:e}].map(o=>$(o)?"extreme":"mean");pt([i],[n,s],()=>To(t,e)),t.payoff=e}function Un(t,e){if(E(t))return Co(t,e);let r={name:"strike",holders:te(t,Mn.filter(s=>s in t)),isCarried:!0},n={name:"basket",holders:te(t,["weightUnit","level"],["weight","initial"]),isCarried:!1};if($({payoff:e})&&!$(t))t.payoff==="geometric"&&Ft(t,Tn,t.payoff),pt([n,r],["mean","extreme"],()=>qr(t,e));else if($(t)&&!$(
{payoff:e})){let s=gt(t,Tn)?"geometric":"arithmetic";pt([n,r],["extreme","mean"],()=>qr(t,s))}if(!$({payoff:e})){let o={name:"shares",holders:te(t,["weightUnit","level"],["weight"]),isCarried:!0};pt([o,r],[t.payoff,e],()=>qr(t,e))}t.payoff=e}function Pn(t,e){let r=Ae(t,4).slice(0,-1).join("; ");e==="bermudan"?t.exerciseTimes||=r:t.exerciseTimes===r&&(t.exerciseTimes=""),t.exercise=e}function _n(t,e){
let r=W(t).draft.maturity;e==="date"&&(t.asOf||=Et($i()));let s={name:"maturity",holders:te(t,["maturity","expiry"]),isCarried:!0,dependsOn:()=>t[t.maturityUnit==="date"?"expiry":"maturity"]&&t.asOf};pt([s],[t.maturityUnit,e],()=>{let o=new P().day("",t.asOf)+Math.round(r*Y);e==="date"?t.expiry=Number.isNaN(o)?"":Et(o):t.maturity=me(r),t.maturityUnit=e})}function Dn(t,e){let r=t.correlationForm;e!==
r&&(e!=="single"&&t[e].length===0&&Object.assign(t,{[e]:Cn(t,e)}),t.correlationForm=e,r!=="single"&&JSON.stringify(t[r])===JSON.stringify(Cn(t,r))&&(t[r]=[]))}function Cn({assets:t,correlationForm:e,correlation:r,chain:i,matrix:n},s){let o=(c,l)=>e==="single"?r:e==="matrix"?n[c][l]:Nr(i.slice(Math.min(c,l),Math.max(c,l))),a=[...t.keys()];return s==="chain"?a.slice(1).map(c=>o(c-1,c)):a.map(c=>a.map(
l=>c===l?"1":o(c,l)))}function ee(t,e,r,...i){let n=d("details",{},d("summary",{},e),...i),s=!1;return t.watchChanges(()=>[r()],()=>{r()&&(s=n.open),n.open=r()||n.open&&(s||n.matches(":focus-within"))}),n}var re={label:"Time",unit:"years or date"},Bn={label:"Volatility",unit:"%"},ie="Give each time in years, or as a date like 2027-03-19.",Gr=t=>typeof t=="object"&&"times"in t&&"values"in t?{marks:"line",xs:t.times,xUnit:"y",ys:t.values.map(zn),yUnit:"%"}:void 0,Wn=(t,e)=>t&&{marks:"ticks",xs:t,xUnit:"y",span:[0,e]},zn=t=>100*t,sr={rate:{title:"Rate curve",word:"curve",columns:[re,{label:"Zero rate",
unit:"%"}],help:ie,key:()=>"rate",sketch:({rate:t})=>Gr(t)},vol:{title:"Volatility curve",word:"curve",columns:[re,Bn],help:`Implied volatilities by expiry. ${ie}`,key:t=>`vols[${t}]`,sketch:({vols:t},e)=>Gr(t[e])},smile:{title:"Smile",word:"smile",columns:[{label:"Strike",unit:({assets:t},e)=>t[e].smileUnit?"% of spot":"price"},Bn],help:"Implied volatilities at the option's maturity, in any order\
. 24/26 is a bid and an ask.",key:t=>`smile[${t}]`,sketch:({vols:t,spots:e},r,{assets:i})=>{let n=t[r];if(!bt(n))return;let[s,o]=i[r].smileUnit?[100/e[r],"%"]:[1,""];return{marks:"line",xs:n.strikes.map(c=>s*c),xUnit:o,ys:Dr(n).map(zn),yUnit:"%"}}},yields:{title:"Yield curve",word:"curve",columns:[re,{label:"Yield",unit:"%"}],help:`Each yield runs from today to its time. ${ie}`,key:t=>`yields[${t}\
]`,sketch:({dividends:t},e)=>Gr(t[e])},dividend:{title:"Cash dividends",word:"cash",columns:[re,{label:"Amount",unit:"per unit"}],help:`Amounts by ex-date. ${ie}`,key:t=>`dividends[${t}]`,sketch:({dividends:t,maturity:e},r)=>{let i=t[r];if(!(typeof i!="object"||!("amounts"in i)))return{marks:"bars",xs:i.times,xUnit:"y",ys:i.amounts,span:[0,e]}}},fixings:{title:"Fixings to come",word:"dates",columns:[
re],help:ie,key:()=>"fixings",sketch:({average:t,maturity:e})=>Wn(t?.times,e)},pastFixings:{title:"Past fixings",word:"levels",columns:[{label:"Level",unit:"of the basket"}],help:"Leave this empty if the average has not begun.",key:()=>"pastFixings",sketch:({average:t})=>t?.past&&{marks:"line",xs:t.past.map((e,r)=>r+1),ys:t.past}},exerciseTimes:{title:"Exercise dates",word:"dates",columns:[re],help:`${ie}\
 The option can always be exercised at maturity too.`,key:()=>"exerciseTimes",sketch:({exercise:t,maturity:e})=>Wn(typeof t=="object"?t.times:void 0,e)}};var qn="http://www.w3.org/2000/svg",Mo=new Intl.NumberFormat("en-US",{maximumSignificantDigits:5});function Vn(t){let e=document.createElementNS(qn,"svg");e.setAttribute("viewBox","0 0 100 100"),e.setAttribute("preserveAspectRatio","none");let[r,i]=["lines","dots"].map(p=>{let m=e.appendChild(document.createElementNS(qn,"path"));return m.classList.add(p),m}),[n,s,o,a]=[d("span"),d("span"),d("span"),
d("span")],c=d("div",{class:"sketch",role:"img","aria-label":`${t}, as a plot`},d("div",{class:"ys"},n,s),e,d("div",{class:"xs"},o,a));return{node:c,draw:p=>{let m=(p?.xs??[]).map((T,L)=>[T,p?.ys?p.ys[L]:1]).filter(T=>T.every(Number.isFinite));if(b(c,m.length>0),!p||m.length===0)return;let{marks:u,xUnit:f="",yUnit:g="",span:h=[]}=p,x=Gn([...m.map(([T])=>T),...h.filter(Number.isFinite)]),S=Gn([...m.
map(([,T])=>T),...u==="line"?[]:[0]]),A=m.map(([T,L])=>`${x.place(T)} ${100-S.place(L)}`),C=A.map(T=>`M${T}V100`);v(r,"d",u==="line"?`M${A.join("L")}`:C.join("")),v(i,"d",A.map(T=>`M${T}h0`).join("")),v(c,"data-marks",u);for(let[T,L,R]of[[o,x.least,f],[a,x.most,f],[s,S.least,g],[n,S.most,g]])k(T,Mo.format(L)+R);b(s,S.least<S.most),b(a,x.least<x.most)}}}function Gn(t){let[e,r]=[Math.min(...t),Math.
max(...t)];return{least:e,most:r,place:n=>r>e?100*(n-e)/(r-e):50}}var Vr=class{cells=[];ofEntry=[];#e;#t;constructor(e){this.#t=e}follow(e){e!==this.#e&&(this.#e=z()?e:void 0,this.cells=z()?Te(e,this.#t):[],this.ofEntry=[...this.cells.keys()],this.#r())}edit(e){e(this.cells),this.#r();let r=Jt(this.cells),i=[...this.cells.keys()].filter(o=>!Yn(this.cells[o]));this.ofEntry=i.length>0?i:[0];let n=i.map(o=>this.cells[o].map(a=>a.trim())),s=i.length===0||`${Te(r,this.#t)}`==
`${n}`;return this.#e=s?r:void 0,r}#r(){let e=this.cells.at(-1);(!e||!Yn(e))&&this.cells.push(Array(this.#t).fill(""))}},Yn=t=>t.every(e=>!e.trim());function xt(t,e,r,i=sr[e]){let{title:n,columns:s,help:o,key:a,sketch:c}=i,[l,p,m,u]=[new Vr(s.length),Vn(n),M(),d("tbody")],f=s.map(()=>d("span",{class:"unit"})),g=s.map(({label:w},O)=>d("th",{scope:"col"},w," ",f[O])),h=Kt(g),x=d("thead",{},d("tr",{},
d("td"),...g,d("td"))),S=d("table",{class:"list","aria-label":n},x,u),A=d("div",{},d("div",{class:"plotted"},d("div",{class:"scroller"},S),p.node),m.node,d("p",{class:"help"},o)),C=w=>{let O=r();O&&t.edit(U=>Ce(U,O,l.edit(w)))},T=w=>{let O=s.map(({label:N},ut)=>G(Bt=>C(ae=>ae[w].splice(ut,1,Bt)),{"aria-label":`${n}, ${N.toLowerCase()} ${w+1}`,"aria-describedby":m.node.id,keydown:Xt,paste:Bt=>{let ae=l.
ofEntry.filter(Ue=>Ue<w).length;D(t,{entry:e,asset:r()?.asset,row:ae,column:ut})(Bt)}})),U=Je(()=>{O[0].focus(),C(N=>N.splice(w,1))});U.setAttribute("aria-label",`Remove row ${w+1} of ${n.toLowerCase()}`);let nt=d("td",{class:"unit"}),oe=[...O,U].map(N=>d("td",{},N));return{node:u.appendChild(d("tr",{},nt,...oe)),number:nt,inputs:O,remover:U}},L=[],R=w=>{w&&l.follow(Qt(t.form,w));let O=w?l.cells.length:
0;for(let N of L.splice(O))N.node.remove();for(;L.length<O;)L.push(T(L.length));let U=t.reading.wrongCells.get(a(w?.asset??0))??[],nt=new Set(U.map(({row:N,column:ut})=>`${l.ofEntry[N]} ${ut}`)),oe=new Map(l.ofEntry.map((N,ut)=>[N,String(ut+1)]));for(let[N,{number:ut,inputs:Bt,remover:ae}]of L.entries()){k(ut,oe.get(N)??""),v(Bt[0],"placeholder",N===O-1?"Add":"");for(let[Ue,Vs]of Bt.entries())B(Vs,
l.cells[N][Ue],nt.has(`${N} ${Ue}`));b(ae,N<O-1)}h(L.map(({inputs:N})=>N))};return t.watch(()=>{let[w,{form:O,reading:U}]=[r(),t];if(b(A,w),R(w),!w)return;let{asset:nt=0}=w;for(let[oe,{unit:N}]of s.entries())k(f[oe],typeof N=="string"?N:N(O,nt));p.draw(c(U.draft,nt,O)),m.say(U.problems.get(a(nt)),U.hints.get(a(nt)))}),A}var Ro=({vol:t,smile:e="",surface:r="",yields:i="",dividend:n})=>(e+r+i).trim()+[t,n].filter(Nt).join();function Hn(t){let e=0,r=u=>{[e,p.open]=[u,!0],t.redraw()},i=d("select",{id:H(),change:()=>r(i.selectedIndex)}),n=[];t.watch(()=>{let u=t.form.assets.map(Ro),f=[...u.keys()].filter(g=>u[g]&&u[g]!==n[g]);f.length>0&&!f.includes(e)&&([e]=f),e=Math.min(e,u.length-1),n=u});let s=u=>V(t.form,{list:u,
asset:e}),o=(u,f,g)=>Ht(t,u,{label:`Give the ${u.toLowerCase()} as`,labels:g,chosen:()=>s(f),choose:h=>t.edit(x=>Zt(x,{list:f,asset:e},h))}),a=(u,f)=>xt(t,u,()=>f()?{list:u,asset:e}:void 0),c=()=>s("vol")==="surface",l=d("div",{class:"bar"},d("span",{class:"unit"},"Strikes in"),lt(t,{label:"Give strikes in",labels:{price:"Price",percent:"% of spot"},chosen:()=>t.form.assets[e].smileUnit??"price",choose:u=>t.
edit(f=>An(f,e,u))})),p=ee(t,"Curves, smiles and cash dividends",()=>n.some(Boolean),d("div",{class:"bar"},d("label",{for:i.id,class:"unit"},"Asset"),i),o("Volatility","vol",{number:"Flat",list:"Curve",smile:"Smile",surface:"Surface"}),l,a("vol",()=>s("vol")==="list"),a("smile",()=>s("vol")==="smile"),rt(t,d("div"),u=>u.surfaceTable(t,()=>c()?e:void 0),c),o("Dividends","dividend",{number:"Yield",yields:"\
Yield curve",list:"Cash",future:"Future"}),a("yields",()=>s("dividend")==="yields"),a("dividend",()=>s("dividend")==="list")),m=()=>{let{form:u}=t,f=p.open?u.assets.length:0;i.length!==f&&(i.length=f);for(let[g,h]of[...i.options].entries())k(h,I(u,g));f>0&&i.selectedIndex!==e&&(i.selectedIndex=e),b(l,s("vol")==="smile")};return t.watch(m),p.addEventListener("toggle",m),{node:p,open:r}}function Yr(t,e,r,i=""){let n,a=G(l=>t.edit(p=>{let m=e.asset===void 0?p:p.assets[e.asset];a.classList.contains("listed")?Ce(p,e,l):Object.assign(m,{[e.list]:l}),n=l}),{blur:()=>{n=void 0,t.redraw()},...r});return{input:a,draw:l=>{let[p,m]=[V(t.form,e),Qt(t.form,e)],u=at(p)||p==="list"&&m!==n;a.classList.toggle("listed",u);let f=sr[at(p)?p:e.list]?.word??p;v(a,"placeholder",u?f:i),B(a,u?"":m,l)}}}
function or(t,e,{label:r,unit:i,below:n,blank:s}){let[o,a]=[d("span",{id:H(),class:"unit"}),M()],{input:c,draw:l}=Yr(t,e,{id:H(),"aria-describedby":`${o.id} ${a.node.id}`,paste:D(t,{entry:e.list})},s);return t.watch(()=>{let{problems:p,hints:m}=t.reading,u=V(t.form,e)==="number";l(p.has(e.list)),k(o,u?i:""),u?a.say(p.get(e.list),m.get(e.list)):a.say(void 0)}),jr(r,c,o,n??"",a.node)}var Kn={name:"Name",spot:"Spot",weight:"Weight",vol:"Volatility",dividend:"Dividend"};function Xn(t,e,{remove:r,openLists:i}){let n=M(),s=$t.map(h=>{let x={"aria-label":`${Kn[h]} of asset ${e+1}`,"aria-describedby":n.node.id,paste:D(t,{entry:h,asset:e}),keydown:Xt};if(h==="name")return Io(t,e,x);if(h==="spot"||h==="weight")return jo(t,e,h,x);let S={list:h,asset:e};return Yr(t,S,{...x,click:()=>!["\
number","future"].includes(V(t.form,S))&&i(e)})}),o=Je(()=>r(e)),a=d("tr",{},d("td",{colspan:$t.length+1},n.node)),[c,...l]=s.map(({input:h})=>h),p=[Tt(c),...l,o],m=d("tbody",{},d("tr",{},...p.map(h=>d("td",{},h))),a),u=h=>`${tt(t.form.assets[e],h)??`${h}s`}[${e}]`,f=h=>$t.filter(x=>h.has(u(x))).map(x=>Ve(t,Kn[x],h,u(x))).join(" ");return{node:m,draw:()=>{let{form:h,reading:x}=t;for(let[S,A]of $t.
entries())s[S].draw(x.problems.has(u(A)));v(o,"aria-label",`Remove ${I(h,e)}`),o.toggleAttribute("disabled",h.assets.length===1),n.say(f(x.problems),f(x.hints)),b(a,n.node.textContent)},inputs:l,focus:()=>c.focus()}}function Io(t,e,r){let i=d("textarea",{rows:1,spellcheck:"false",placeholder:`Asset ${e+1}`,input:()=>t.adjust(n=>{n.assets[e].name=i.value.replace(/\n+$/,"").replaceAll(`
`," ")}),...r});return{input:i,draw:()=>B(i,t.form.assets[e].name,!1)}}function jo(t,e,r,i){let s=G(a=>t.edit(c=>{c.assets[e][r]=a}),i);return{input:s,draw:a=>B(s,t.form.assets[e][r],a)}}var Re={initial:["Initial level",""],quantoRate:["Own rate","%"],quantoVol:["FX vol","%"],quantoCorrelation:["FX correlation",""]},Me=Object.keys(Re),Fo="With initial levels, the payoff sees each spot over its own. For a quanto asset, give its own currency's rate, the exchange rate's volatility, and its correlation with that rate.";function Jn(t){let e=Me.map(p=>dt(Re[p][0],Re[p][1])),[r,i,n]=[d("\
tbody"),M(),Kt(e)],s=d("table",{class:"assets terms"},d("thead",{},d("tr",{},dt("Asset"),...e)),r),a=ee(t,"Initial levels and currencies",()=>t.form.assets.some(p=>Me.some(m=>p[m])),d("div",{class:"scroller"},s),i.node,d("p",{class:"help"},Fo)),c=[],l=()=>{let p=a.open?t.form.assets.length:0;for(let u of c.splice(p))u.node.remove();for(;c.length<p;)c.push(Lo(t,c.length,i.node.id)),r.append(c[c.length-
1].node);for(let u of c)u.draw();n(c.map(({inputs:u})=>u));let m=u=>c.flatMap(f=>f.labelled(u))[0];i.say(m(t.reading.problems),m(t.reading.hints))};return t.watch(l),a.addEventListener("toggle",l),a}function Lo(t,e,r){let i=d("th",{scope:"row"}),n=Me.map(o=>G(a=>t.edit(c=>{c.assets[e][o]=a}),{"aria-label":`${Re[o][0]} of asset ${e+1}`,"aria-describedby":r,paste:D(t,{entry:o,asset:e}),keydown:Xt})),
s=o=>`${o}[${e}]`;return{node:d("tr",{},i,...n.map(o=>d("td",{},o))),inputs:n,draw(){k(i,I(t.form,e));for(let[o,a]of Me.entries())B(n[o],t.form.assets[e][a]??"",t.reading.problems.has(s(a)))},labelled:o=>Me.filter(a=>o.has(s(a))).map(a=>Ve(t,`${Re[a][0]} of ${i.textContent}`,o,s(a)))}}var Uo=["weights","spots","vols","dividends","initial","quanto"];function Qn(t){let e=lt(t,{label:"Give weights as",labels:{units:"Units",percent:"% of basket"},chosen:()=>t.form.weightUnit,choose:l=>t.edit(p=>Fn(p,l))}),r=j("Add asset",()=>t.edit(Ci)),i=j("Scale weights to 100%",()=>{r.focus(),t.edit(Ln)}),n=Hn(t),s=Q(t,{label:"Basket level",entry:"level"}),o=d("span",{class:"unit"}),a=M(),c=d("p",
{class:"help"},"A weight of 40% is 40% of the basket's value here. In a book's weight column, 40% is 0.4 units.");return t.watch(()=>{let{form:l,reading:p}=t,m=l.weightUnit==="percent",u=m&&l.payoff==="arithmetic",f=Qe(p.draft);r.disabled=l.assets.length>=yt,b(i,m&&p.problems.has("weights")&&!t.fault?.parts),b(s,u),b(c,u),b(e,m||!$(l)),k(o,u?"":`Basket level ${Se(f,Ze(p.draft))}`);let g=Uo.flatMap(
h=>p.problems.get(h)??[]);a.say(g.join(" "),p.hints.get("weights"))}),et("Basket",[e],Po(t,r,n.open),d("div",{class:"job"},a.node,i),d("div",{class:"bar inline"},r,o,s),Gt(t,"basket"),c,d("p",{class:"help"},"Paste a range from a spreadsheet into any cell, with or without its header. A negative weight makes a spread."),n.node,Jn(t))}function Po(t,e,r){let i=d("span",{class:"unit"}),n=[dt("Spot"),d(
"th",{scope:"col"},"Weight ",i),dt("Vol","%"),dt("Div","%")],s=d("tr",{},dt("Name"),...n,d("td")),o=Kt(n),a=d("table",{class:"assets"},d("thead",{},s)),c=[],l=p=>{(p===c.length-1||c.length===2)&&e.focus(),t.edit(m=>Mi(m,p))};return t.watch(()=>{let{assets:p,weightUnit:m,payoff:u}=t.form;k(i,m==="percent"?"%":u==="geometric"?"power":"units");for(let g of c.splice(p.length))g.node.remove();for(;c.length<
p.length;){let g=Xn(t,c.length,{remove:l,openLists:r});c.push(g),a.append(g.node)}for(let g of c)g.draw();o(c.map(({inputs:g})=>g))}),e.addEventListener("click",()=>requestAnimationFrame(()=>c.at(-1)?.focus())),d("div",{class:"scroller"},a)}function ne(t,{label:e,entry:r,step:i,range:n,position:s,text:o=String}){let a=d("input",{type:"range",step:i,"aria-label":`${e} slider`,input:()=>t.edit(c=>{c[r]=o(a.valueAsNumber)})});return t.watch(()=>{let[c,l]=n();v(a,"min",(Math.ceil(c/i-1e-9)*i).toFixed(4)),v(a,"max",String(l)),v(a,"aria-valuetext",t.form[r]??""),Number.isFinite(s())&&(a.valueAsNumber=s())}),a}function Hr(t,e,r){let i=d("select",{change:r}),n=0,s=o=>{if(n!==o){let c=Math.max(i.selectedIndex,0);n=o,i.replaceChildren();for(let l=0;l<o;l+=e)i.add(new Option(`${l+1} to ${Math.min(l+e,o)}`));i.selectedIndex=Math.min(c,i.length-1)}let a=i.selectedIndex*e;return Array.from({length:Math.min(e,o-a)},(c,l)=>a+l)};return{node:d("label",{},`${t} `,i),places:s}}var Kr=10;function Zn(t,e){let r=d("table",{class:"matrix"}),[i,n]=[Hr("Rows",Kr,c),Hr("Columns",Kr,c)],s=d("div",{class:"bar inline"},i.node,n.node),o=[],a="";function c(){let{form:l}=t;if(l.correlationForm!=="matrix")return;let p=l.assets.length,[m,u]=[i.places(p),n.places(p)],f=m.map(h=>I(l,h)),g=JSON.stringify([m,u,f]);if(a!==g){a=g;let h=m.map(A=>u.map(C=>_o(t,A,C,e))),x=u.map(A=>d("th",{scope:"\
col"},String(A+1))),S=h.map((A,C)=>{let T=d("th",{scope:"row"},`${m[C]+1} ${f[C]}`);return d("tr",{},T,...A.map(({node:L})=>L))});r.replaceChildren(d("tr",{},d("td"),...x),...S),o=h.flat()}b(s,p>Kr);for(let h of o)h.draw()}return t.watch(c),d("div",{},s,d("div",{class:"scroller"},r))}function _o(t,e,r,i){let n=c=>t.edit(({matrix:l})=>{l[e][r]=c,l[r][e]=c}),s=D(t,{entry:"matrix",row:e,column:r}),o=G(
n,{class:"shaded","aria-describedby":i,paste:s}),a=()=>{let{form:c,reading:l}=t,{correlation:p}=l.draft,m=Array.isArray(p)&&p[e][r]||0,u=`${I(c,e)} and ${I(c,r)}`,f=l.problems.has(`correlation[${e}][${r}]`);B(o,c.matrix[e][r],f),v(o,"aria-label",`Correlation of ${u}`),o.classList.toggle("negative",m<0),o.style.setProperty("--strength",String(Math.abs(m)))};return{node:d("td",{},Tt(o)),draw:a}}function ts(t){let e=lt(t,{label:"Give correlation as",labels:{single:"One number",chain:"Chain",matrix:"Matrix"},chosen:()=>t.form.correlationForm,choose:s=>t.edit(o=>Dn(o,s))}),r=M(),i={single:Bo(t),chain:Wo(t,r.node.id),matrix:Zn(t,r.node.id)};t.watch(()=>{let{assets:s,correlationForm:o}=t.form,a=s.length>1;b(e,a);for(let[l,p]of Object.entries(i))b(p,a&&l===o);let c=o==="single"?void 0:Do(t);r.
say(c,a?"":"One asset needs no correlation.")});let n=[...Object.values(i),r.node,...zo(t),Gt(t,"correlation")];return et("Correlation",[e],...n)}function Do({reading:t,form:e,fault:r}){let[i,n]=[...t.problems].find(([o])=>o.startsWith("correlation"))??[],s=i&&!r?.parts&&ct(e,t,i).pair;return s?`${s}: ${n}`:n}function Bo(t){return Q(t,{label:"Between every pair",entry:"correlation",unit:"-1 to 1",
below:ne(t,{label:"Correlation",entry:"correlation",step:.01,range:()=>[-1/Math.max(t.form.assets.length-1,1),1],position:()=>Number(t.reading.draft.correlation)})})}function Wo(t,e){let r=d("div",{class:"scroller chain"}),i=[],n=o=>{let a=d("span"),c=G(l=>t.edit(({chain:p})=>p.splice(o,1,l)),{"aria-describedby":e,paste:D(t,{entry:"chain",row:o})});i.push({node:r.appendChild(d("label",{},a,Tt(c))),
name:a,input:c})};return t.watch(()=>{let{form:o,reading:a}=t;if(o.correlationForm==="chain"){for(let c of i.splice(o.chain.length))c.node.remove();for(;i.length<o.chain.length;)n(i.length);for(let[c,{name:l,input:p}]of i.entries())k(l,Cr(o,c,c+1)),B(p,o.chain[c],a.problems.has(`correlation.chain[${c}]`))}}),d("div",{},r,d("p",{class:"help"},"Assets further apart get the product of the links betwe\
en them."))}function zo(t){let e=new He(t),r=()=>{let{correlation:s}=t.reading.draft;return t.fault?.kind==="invalid-input"&&t.fault.field.startsWith("correlation")&&Array.isArray(s)&&s.flat().every(Number.isFinite)?s:null},i=async s=>{let o=r();if(!o||!t.loaded)return;let{value:a}=await t.loaded.inWorker("nearestCorrelation",[o],s),c=a.map((p,m)=>Math.max(...p.map((u,f)=>Math.abs(u-o[m][f]))));t.
edit(p=>{p.matrix=a.map(m=>m.map(u=>String(Number(u.toFixed(14)))))});let l=`No correlation moved by more than ${K(Math.max(...c),4)}.`;t.notices.set("correlation",`This is the nearest valid matrix. ${l}`)},n=j("Use the nearest valid matrix",()=>e.run("Searching…",i));return t.watchChanges(()=>[t.reading],()=>e.clear()),t.watch(()=>b(n,r())),[n,e.node]}function es(t,e){let r=URL.createObjectURL(e);d("a",{href:r,download:t}).click(),URL.revokeObjectURL(r)}function qo(t){if(typeof t!="string")return String(t??"");let e=/^\s*[=+\-@]|^[\t\r]/.test(t)?`'${t}`:t;return/[",;\t\r\n]/.test(e)?`"${e.replaceAll('"','""')}"`:e}function rs(t,e){let r=e.map(i=>`${i.map(qo).join(",")}\r
`);es(t,new Blob(["\uFEFF",...r],{type:"text/csv"}))}function Ut(t,e=""){let r=d("span",{class:"value"},"–"),i=d("span",{class:"unit"},e);return{node:d("div",{class:"figure"},d("dt",{},t),d("dd",{},r," ",i)),set:(o,a=e)=>{k(r,o??"–"),k(i,a)}}}var cr=(...t)=>d("dl",{class:"figures"},...t.map(({node:e})=>e));var F=t=>Number.isFinite(t),X=(t,e)=>typeof t=="object"&&Object(t).length<=e?Array.from(t):void 0;function Pt(t){let e=X(t,st);return e?.every(F)?e:void 0}var _t=(t,e)=>typeof t=="object"&&t&&Object.keys(t).every(r=>e.includes(r))?t:void 0,se=t=>ot(t)+(t>0&&t<.015?"%":"");function wt(t,e,r=se){if(F(t))return r(t);if(e==="amounts"&&typeof t=="string"&&/^[a-z]+$/i.test(t))return t;let i=_t(t,["times",
e]),[n,s]=[Pt(i?.times),Pt(i?.[e])];if(!n||n.length!==s?.length)return;if(n.length===0)return e==="amounts"?"0":void 0;let o=e==="amounts"?String:r;return n.map((a,c)=>`${a}: ${o(s[c])}`).join("; ")}function lr(t){if(t==null)return Sr;let e=_t(t,["times","count","start","past","of"]);if(!e)return;let[r,i]=[Pt(e.times??[]),Pt(e.past??[])],[n,s,o]=[e.count??void 0,e.start??"",String(e.of??"price").trim().
toLowerCase()],a=Number.isInteger(n)&&Number(n)>=0&&!e.times&&(s===""||F(s));if(r&&i&&(a||n===void 0&&s==="")&&(o==="price"||o==="strike"))return{averageOf:o,fixings:a?String(n):r.join("; ")+(r.length===1?";":""),averageStart:String(s),pastFixings:i.join("; ")}}function is(t){let e=Pt(_t(t,["times"])?.times);if(e)return{exercise:"bermudan",exerciseTimes:e.join("; ")};let r=typeof t=="string"?t.trim().
toLowerCase():t??"european";return r==="european"||r==="american"?{...Or,exercise:r}:void 0}function ns(t){if(t===null)return{};let{rate:e,vol:r,correlation:i}=_t(t,["rate","vol","correlation"])??{};return F(e)&&F(r)&&F(i)?{quantoRate:se(e),quantoVol:se(r),quantoCorrelation:String(i)}:void 0}var Go=[...new Set(de.map(t=>t.split(".")[0]))],Vo=t=>ot(t)+(t>0&&t<Be.level?"%":"");function dr(t,e,r=e?Vo:String){let i={};for(let n of Go){let s=t[n];if(s==null)continue;let o=kt(n)?[[n,s]]:Yo(n,s);if(o.length===0&&!(n==="redemption"&&typeof s=="object"))return;if(n==="barrier")i.barrier="on";else if(!e)return;for(let[a,c]of o){if(!kt(a)||a==="barrier.dates")return;let l=a==="barrier.monitoring"&&
typeof c=="object";if(l)i[a]="dates";else if(c==="dates")return;let p=l?"barrier.dates":a;if(i[p]=Ho(p,c,r),i[p]===void 0)return}}return i}var Yo=(t,e)=>Object.entries(Object(e)).filter(([,r])=>r!=null).map(([r,i])=>[`${t}.${r}`,i]);function Ho(t,e,r){let i=Z[t][1];if(i==="flag")return typeof e=="boolean"?String(e):void 0;if(i==="word")return _e[t].find(n=>n===String(e).trim().toLowerCase());if(i===
"schedule"){let{times:n,count:s,...o}=Object(e);return Object.keys(o).length>0||n&&s!==void 0?void 0:Number.isInteger(s)&&s>=0?String(s):ss(t,n,String)}return F(e)?i==="number"?String(e):r(e):mt(t)?ss(t,e,r):void 0}function ss(t,e,r){let i=X(e,st)?.map(n=>F(n)?r(n):t==="autocall.level"&&n===null&&De);return i?.length&&i.every(Boolean)?i.join("; ")+(i.length===1?";":""):void 0}function os(t){let e=Pt(t);return e?.length&&e.every((r,i)=>i===0||r>e[i-1])?e:void 0}function as(t,e){let r=_t(t,["strikes",...Lt]),i=os(r?.strikes);if(!r||!i||Lt.every(o=>!r[o]))return;let n=Lt.map(o=>X(r[o]??i.map(()=>null),st)),s=o=>o?.length===i.length&&o.every(a=>a===null||F(a));if(n.every(s))return i.map((o,a)=>{let[c,l,p]=n.map(m=>m?.[a]).map(m=>F(m)?e(m):"");return l?[o,c||p?`${c}/${l}/${p}`:
l]:[o,`${c}/${p}`]})}var pr=(t,e=se)=>as(t,e)?.map(r=>r.join(": ")).join("; ");function cs(t){let e=_t(t,["times","smiles"]),r=os(e?.times),i=X(e?.smiles,st)?.map(o=>as(o,se));if(!r||i?.length!==r.length||i.includes(void 0))return;let n=new Map;for(let[o,a=[]]of i.entries())for(let[c,l]of a){let p=n.get(c)??[String(c)];p[o+1]=l,n.set(c,p)}let s=[...n].sort(([o],[a])=>o-a).map(([,o])=>o);return Ge(
[["",...r.map(String)],...s])}var ls=[{key:"theta",label:"Theta",unit:"per calendar day",column:"theta_per_day",divisor:Y},{key:"rho",label:"Rho",unit:"per basis point",column:"rho_per_bp",divisor:1e4},{key:"cega",label:"Cega",unit:"per +0.01 correlation",column:"cega_per_point",divisor:100}],Xr=t=>ls.map(({key:e,column:r,divisor:i})=>{let n=t?.[e]??null;return[r,n===null?null:n/i]});function ds(){let t=ls.map(({label:r,unit:i})=>Ut(
r,i));return{items:t,set:r=>{for(let[i,[,n]]of Xr(r).entries())t[i].set(Ye([n])(n))}}}var Jr=[{label:"Delta",unit:"units",column:"delta",of:({result:t})=>t.deltas},{label:"Cash delta",unit:"delta × spot",column:"cash_delta",adds:!0,of:({result:t,option:e})=>t.deltas.map((r,i)=>r*e.spots[i])},{label:"Gamma",unit:"delta per 1%",column:"gamma_per_1pct",of:({result:t,option:e})=>t.gammas?.map((r,i)=>r*e.spots[i]/100)},{label:"Vega",unit:"per vol point",column:"vega_per_point",adds:!0,
of:({result:t})=>t.vegas?.map(e=>e/100)}];function ps(t){let e=gn("Greeks of each asset",[{label:"Asset"},...Jr]),r=ds(),i=j("Download CSV",()=>{t.trade&&rs("deep-basket.csv",Ko(t.form,t.trade))});t.watch(()=>{let{form:c,trade:l}=t,p=Jr.map(({of:m,adds:u})=>{let f=l&&m(l),g=Vi(f??[]),h=f?g(Lr(f)):"–";return{cells:c.assets.map((x,S)=>g(f?.[S])),total:u?h:""}});e.set(c.assets.map((m,u)=>[I(c,u),...p.
map(({cells:f})=>f[u])]),["Total",...p.map(({total:m})=>m)]),r.set(l?.result),i.disabled=!l});let n=()=>be(t.form),s=rt(t,d("div"),c=>c.stickyChoice(t,n),n),o=()=>t.form.assets.some(({surface:c})=>c),a=rt(t,d("div"),c=>c.quotesDownload(t,o),o);return et("Greeks",[a,i],e.node,cr(...r.items),s)}function Ko(t,e){let{option:r,result:i}=e,n=[...Object.entries({id:r.id??"option",kind:r.kind,payoff:r.payoff,
strike:r.strike,maturity:r.maturity,rate:Qr(r.rate,"values"),asset:t.assets.map((o,a)=>I(t,a)),spot:r.spots,weight:r.weights,vol:r.vols.map(o=>Qr(o,"values")),dividend:r.dividends.map(Qo),...Xo(r),...Zo(r),...Jo(r),...be(t)&&t.sticky==="strike"&&{sticky:t.sticky},model:t.model,method:i.method,price:i.price,implied_vol:i.impliedVol}),...Jr.map(({column:o,of:a})=>[o,a(e)]),...Xr(i)],s=t.assets.map((o,a)=>n.
map(([,c])=>Array.isArray(c)?c[a]:c));return[n.map(([o])=>o),...s]}function Xo({correlation:t}){return typeof t!="object"?{correlation:t}:"chain"in t?{chain_to_next:t.chain}:Object.fromEntries(t.map((e,r)=>[`matrix_${r+1}`,e]))}function Jo(t){let e=s=>E(t)&&s>0?`${ot(s)}%`:String(s),{barrier:r,"barrier.dates":i,...n}=dr(t,!0,e)??{};return i&&(n["barrier.monitoring"]=i),Object.fromEntries(Object.entries(
n).map(([s,o])=>[s.replace(".","_"),Number.isNaN(Number(o))?o:Number(o)]))}var Qr=(t,e)=>typeof t=="number"?t:wt(t,e,String),Qo=t=>Qr(t,"amounts")??wt(t,"values",e=>`${ot(e)}%`);function Zo({initial:t,average:e,exercise:r,quanto:i,vols:n}){let s=e&&lr(e);return{...t&&{initial:t},...s&&{average_of:s.averageOf,fixings:s.fixings,average_start:s.averageStart,past_fixings:s.pastFixings},...r&&{exercise:r===
"american"?r:`${r.times.join("; ")};`},...n.some(bt)&&{smile:n.map(o=>pr(o,String))},...i&&{quanto_rate:i.map(o=>o?.rate),quanto_vol:i.map(o=>o?.vol),quanto_correlation:i.map(o=>o?.correlation)}}}function Zr(t,e){let r=()=>e?e==="option":!t.book,i=({trade:n})=>n&&{name:"one bought option",contents:{options:[n.option]}};return{isOption:r,holdings:()=>r()?i(t):t.book,key:()=>[r()?t.trade:t.book,t.loaded,t.form.tolerance,t.form.sticky],settings:n=>e==="book"?n.bookRisk:n}}var ur={list:"fixings"};function us(t){let e=$e(t,{label:"Kind",labels:{call:"Call",put:"Put","digital-call":"Digital call","digital-put":"Digital put","barrier-call":"Barrier call","barrier-put":"Barrier put","barrier-digital-call":"Barrier digital call","barrier-digital-put":"Barrier digital put",phoenix:"Phoenix autocallable",convertible:"Reverse convertible",snowball:"Snowball",buffered:"Buffe\
red growth note",note:"Other note"},chosen:()=>ta(t.form),choose:c=>{/^(digital-)?(call|put)$/.test(c)&&!_(t.form)?t.edit(l=>Object.assign(l,{kind:c})):on(t,({setKind:l},p)=>t.notices.set("option",l(p,c)))}}),r=$e(t,{label:"Payoff",labels:{arithmetic:"Arithmetic",geometric:"Geometric","best-of":"Best of","worst-of":"Worst of"},chosen:()=>t.form.payoff,choose:c=>t.edit(l=>{E(l)||t.notices.set("opti\
on",ea(l,{payoff:c})),Un(l,c)})}),i=$e(t,{label:"Average",labels:{none:"None",price:"Of price",strike:"Of strike"},chosen:()=>t.form.averageOf,choose:c=>t.edit(l=>Object.assign(l,{averageOf:c}))}),n=$e(t,{label:"Exercise",labels:{european:"European",american:"American",bermudan:"Bermudan"},chosen:()=>t.form.exercise,choose:c=>t.edit(l=>Pn(l,c))}),s={kind:e,payoff:r,average:i,exercise:n},o=M();return t.
watch(()=>{let{problems:c}=t.reading;b(n,!E(t.form)||t.form.exercise!=="european"||n.matches(":focus-within"));for(let[l,{lastElementChild:p}]of Object.entries(s))p&&v(p,"aria-invalid",String(c.has(l)));o.say(Object.keys(s).flatMap(l=>c.get(l)??[])[0])}),[d("div",{class:"contract",role:"group","aria-label":"Contract"},...Object.values(s)),o.node]}function ta(t){return E(t)?t.noteKind??"note":t.barrier?
`barrier-${t.kind}`:t.kind}function ea(t,e){return $(t)===$(e)?$(e)?"":"Each asset keeps its share, and the strike its percentage.":$(e)?"Each asset counts as its weight times its spot over its initial level. The basket's weights are kept for when you switch back.":"The weights and initial levels that you left are kept for when you switch back."}function ms(t){let e=()=>t.form.averageOf!=="none",r=()=>V(
t.form,ur)==="list",i=d("div",{class:"fields"},or(t,ur,{label:"Number of fixings",unit:"even steps"}),Q(t,{label:"Average starts",entry:"averageStart",unit:"years",placeholder:"0"})),n=d("div",{class:"part"},Ht(t,"Fixings to come",{label:"Give the fixings as",labels:{number:"Count",list:"Dates"},chosen:()=>r()?"list":"number",choose:a=>t.edit(c=>Zt(c,ur,a))}),i,xt(t,"fixings",()=>e()&&r()?ur:void 0),
d("h3",{},"Past fixings"),xt(t,"pastFixings",()=>e()?{list:"pastFixings"}:void 0)),s=()=>t.form.exercise==="bermudan",o=d("div",{class:"part"},d("h3",{},"Exercise dates"),xt(t,"exerciseTimes",()=>s()?{list:"exerciseTimes"}:void 0));return t.watch(()=>{b(n,e()),b(i,!r()||i.matches(":focus-within")),b(o,s())}),[n,o]}var Ie={list:"rate"};function fs(t){let e=lt(t,{label:"Give maturity as",labels:{years:"Years",date:"Date"},chosen:()=>t.form.maturityUnit,choose:r=>t.edit(i=>_n(i,r))});return et("Contract",[e],...us(t),Gt(t,"option"),d("div",{class:"fields"},ra(t),...ia(t),na(t)),an(t,({termSheet:r})=>r(t)),...ms(t),sa(t))}function ra(t){let e=()=>it(t.reading.draft),r=()=>Number(t.reading.draft.strike)/e(),i=({
draft:a}=t.reading)=>(jt(a)?10*Math.round(10*Qe(a)/e()):100)||0,n=()=>t.form.strike.includes("%")||!(e()>0),s=()=>ke(e(),4),o=Q(t,{label:"Strike",entry:"strike",unit:()=>Number.isFinite(r())?`= ${n()?K(t.reading.draft.strike,s()):Ct(r(),1)}`:"",below:ne(t,{label:"Strike",entry:"strike",step:.5,range:()=>[i()-50,i()+50],position:()=>100*r(),text:a=>n()?`${a}%`:(a*e()/100).toFixed(s())})});return t.
watch(()=>b(o,t.form.averageOf!=="strike"&&!E(t.form))),o}function ia(t){let e=Q(t,{label:"Maturity",entry:"maturity",unit:"years",below:ne(t,{label:"Maturity",entry:"maturity",step:.05,range:()=>t.loaded?.pricer.model.domain?.maturity??[.05,5],position:()=>t.reading.draft.maturity})}),i=Q(t,{label:"Expiry",entry:"expiry",type:"date",problem:()=>t.reading.problems.get("maturity")}),n=Q(t,{label:"V\
aluation date",entry:"asOf",type:"date"});return t.watch(()=>{let s=t.form.maturityUnit==="date";b(e,!s),b(i,s),b(n,s||t.reading.hasDates)}),[e,i,n]}function na(t){let e=ne(t,{label:"Rate",entry:"rate",step:.25,range:()=>{let[r,i]=t.loaded?.pricer.model.domain?.rate??[-.02,.12];return[100*r,100*i]},position:()=>100*Number(t.reading.draft.rate)});return t.watch(()=>b(e,V(t.form,Ie)==="number")),or(
t,Ie,{label:"Rate",unit:"% a year",below:e})}function sa(t){let e=()=>V(t.form,Ie)==="list",r=Ht(t,"Rate",{label:"Give the rate as",labels:{number:"Flat",list:"Curve"},chosen:()=>e()?"list":"number",choose:n=>t.edit(s=>Zt(s,Ie,n))}),i=xt(t,"rate",()=>e()?Ie:void 0);return ee(t,"Rate curve",e,r,i)}function hs(t){return E(t)?"notional":he(t)?"payment":$(t)?t.payoff==="best-of"?"best level":"worst level":jt(t)?"larger side":"basket"}function gs(t){return _(t)?E(t)?"none for a note":"none with a barrier":he(t)?"none for a digital":$(t)?`none for a ${t.payoff}`:t.average?.of==="strike"?"none for an average strike":jt(t)?"none for a spread":void 0}function bs(t){return t.exercise?oa(t)?"Early ex\
ercise is priced on a lattice, or between two simulated bounds, which the error bar covers.":"":_(t)||$(t)||t.vols.some(_r)?"":"The network cannot meet the tolerance here, so the reference pricer answered."}var xs=t=>_(t)||t.averageOf!=="none"||t.exercise!=="european",oa=({exercise:t,spots:e,payoff:r,vols:i})=>!!t&&(i.some(_r)||e.length>1&&r!=="geometric");var aa={network:"Network",formula:"Formula",reference:"Reference"},ca={empty:"There is no option to price yet.",loading:"Loading the model…",pricing:"Pricing in the background…",cancelled:"Cancelled.",failed:""};function ws(t){let[e,r,i]=[Ut("Price"),Ut("Implied volatility"),Ut("Method")],n=Ut("European price"),s=()=>be(t.form)&&xs(t.form),o={node:rt(t,d("div"),p=>p.flatPrice(t,s),s)},a=M(),c=j(
"Cancel",()=>t.status==="cancelled"?t.open():t.cancel());t.watch(()=>{let{trade:p,fault:m,status:u}=t;b(c,u==="pricing"||u==="cancelled"),k(c,u==="cancelled"?"Run again":"Cancel");let f=E(t.form)||_(t.form)&&s();if(b(r.node,t.form.exercise==="european"&&!f),b(n.node,t.form.exercise!=="european"),p){let{option:g,result:h,scale:x,milliseconds:S}=p,[A,C]=Gi(h.price,h.errorBar,x);e.set(A,`${C&&`${C}, `}${Ct(
h.price/x)} of ${hs(g)}`),r.set(Ct(h.impliedVol),h.impliedVol===null?gs(g)??"no time value":""),n.set(Se(h.europeanPrice,x),h.exerciseNow?"exercise now":"do not exercise now"),i.set(aa[h.method],`in ${Yi(S)}`),a.say(void 0,[...da(t),...pa(p,t)].join(" "))}else{for(let h of[e,r,n,i])h.set(void 0);let g=m&&la(t,m);a.say(g??void 0,u==="priced"?"":ca[u])}});let l=d("div",{class:"job"},a.node,c);return d(
"section",{class:"card headline"},cr(e,o,r,n,i),l)}function la(t,e){return t.showsWhatWasGiven?e.parts||!e.field?`No price: ${ve(e,t)}`:`No price (${ct(t.form,t.reading,e.field).name}): ${e.message}`:`No price: ${e.message}`}function da({form:t,reading:e}){let[r]=e.hints;return r?[`Note (${ct(t,e,r[0]).name}): ${r[1]}`]:[]}function pa({option:t,result:e,notes:r},i){let s=r.map(o=>Rr(o,i)).map(o=>`\
Note: ${o}.`);return[...e.method==="reference"?[bs(t)]:[],...s].filter(Boolean)}var ys={option:"Option",book:"Book"};function vs(t){let e=Object.keys(ys),r=({key:n})=>{let s={ArrowLeft:-1,ArrowRight:1}[n];if(!s)return;let o=(e.indexOf(t.view)+s+e.length)%e.length;t.showView(e[o]),i[o].focus()},i=e.map(n=>{let o=d("button",{type:"button",role:"tab",click:()=>t.showView(n),keydown:r},ys[n]);return t.watch(()=>{v(o,"aria-selected",String(t.view===n)),v(o,"tabindex",t.view===n?"0":
"-1")}),o});return d("div",{class:"tabs",role:"tablist","aria-label":"View"},...i)}function ks(t){let[e,r]=[j("Undo",()=>t.undo()),j("Redo",()=>t.redo())];return[e.title,r.title]=["Ctrl+Z, or ⌘Z","Ctrl+Shift+Z, or ⇧⌘Z"],t.watch(()=>{v(e,"aria-disabled",String(!t.canUndo)),v(r,"aria-disabled",String(!t.canRedo))}),d("div",{class:"undo"},e,r)}var Dt=(t,e)=>(r,i)=>rt(r,et(t,[]),n=>Ss(n[`${e}Panel`](r,i),e));function Ss(t,e){return t.dataset.panel=e,t}var je={views:{mount:vs,area:"toolbar",views:[]},undo:{mount:ks,area:"toolbar",views:[]},price:{mount:ws,area:"top",views:["option"]},option:{mount:fs,area:"inputs",views:["option"]},basket:{mount:Qn,area:"inputs",views:["option"]},correlation:{mount:ts,area:"inputs",views:["option"]},model:{
mount:Dt("Model","model"),area:"inputs",views:["option"]},check:{mount:Dt("Check","check"),area:"inputs",views:["option"]},quote:{mount:Dt("From a quote","quote"),area:"inputs",views:["option"]},greeks:{mount:ps,area:"outputs",views:["option"]},charts:{mount:Dt("Charts","charts"),area:"outputs",views:["option"]},book:{mount:Dt("Book","book"),area:"wide",views:["book"]},scenarios:{mount:Dt("Scenari\
os","scenarios"),area:"pair",views:["option","book"]},exposure:{mount:Dt("Exposure","exposure"),area:"pair",views:["option","book"]}},ti=Object.keys(je),ei="price option basket correlation model check quote greeks charts",Os=t=>t.match(/[^\s,]+/g)??[];function Es(t){let e=Os(t).find(r=>!ti.includes(r));return e&&J("panels",`has no “${e}”; choose from ${ti.join(", ")}`)}function $s(t,e){let r=ti.
filter(o=>Os(e).includes(o)),i=r.filter(o=>je[o].area==="toolbar"),n=r.filter(o=>!i.includes(o)),s=d("div",{class:i.length>0?"frame with-toolbar":"frame"});return i.length>0&&s.append(As(t,"toolbar",i,Zr(t))),s.append(r.includes("views")?ua(t,n):Ns(t,n)),s}function ua(t,e){let r=d("div",{role:"tabpanel"}),i={};return t.watchChanges(()=>[t.view],()=>{let{view:n}=t,s=e.filter(o=>je[o].views.includes(
n));i[n]??=t.mountIn(n,()=>Ns(t,s,n)),r.replaceChildren(i[n])}),r}function Ns(t,e,r){let i=[...Map.groupBy(e,a=>je[a].area)],n=Zr(t,r),s=["areas",...i.map(([a])=>`with-${a}`)].join(" "),o=i.map(([a,c])=>As(t,a,c,n));return r==="book"&&o[0]?.append(rt(t,d("div"),a=>a.modelRemark(t))),d("div",{class:s},...o)}function As(t,e,r,i){let n=r.map(s=>Ss(je[s].mount(t,i),s));return d("div",{class:`area ${e}`},
...n)}var Ts=`
  [data-panel="charts"] > .bar { min-height: 24px; }
  .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(max(min(260px, 100%), 40%), 1fr)); gap: 14px 20px; }
  .chart { position: relative; min-width: 0; }
  .chart:is(.heat, .across) { grid-column: 1 / -1; }
  .readout { min-height: 18px; color: var(--muted); font-size: 12px; }
  .plot { height: 168px; contain: strict; border-radius: 4px; }
  .heat .plot { height: clamp(210px, 24cqw, 320px); }
  .plot:not(:has(.uplot:not([hidden]))) { background: var(--wash); }

  .key, .colour-key { display: inline-flex; align-items: center; gap: 6px; color: var(--muted); font-size: 12px; }
  .key::before { content: ""; width: 18px; border-top: 1.5px dashed; }
  .key.dots::before { width: 6px; height: 6px; border: 0; border-radius: 50%; background: currentColor; }
  .key.hollow::before { border: 1px solid; background: none; }
  .ramp { width: 72px; height: 8px; border-radius: 4px; }
  .palette { position: absolute; }
  .palette > * { transition: color 1ms; }

  .u-wrap { position: relative; user-select: none; }
  .u-over, .u-under, .u-axis { position: absolute; }
  .uplot canvas { position: relative; display: block; width: 100%; height: 100%; }
  .u-cursor-x { position: absolute; top: 0; left: 0; height: 100%; border-right: 1px solid var(--muted); pointer-events: none; }
  .u-off, .u-select { display: none; }

  @container (max-width: 520px) {
    .readout { min-height: 32px; font-size: 11px; }
  }
`;var Cs=`
  input, select, button, textarea { color: inherit; font: inherit; }
  input:not([type="radio"], [type="range"]), select, button, .box {
    min-width: 0;
    height: 28px;
    padding: 0 8px;
    border: 1px solid var(--edge);
    border-radius: 6px;
    background: var(--surface);
  }
  input[type="text"] { width: 100%; }
  textarea { display: block; width: 100%; padding: 8px 10px; border: 1px dashed var(--edge); border-radius: 6px; background: none; font: 12px/1.5 ui-monospace, monospace; resize: vertical; }
  .frame { --inset: 6px; }
  .fit::after {
    content: attr(data-text);
    display: block;
    height: 0;
    padding-inline: calc(var(--inset) + 2px);
    visibility: hidden;
    line-height: 0;
    white-space: pre;
  }
  .frame :is(.fit, .assets td, .list td, .list th) > :is(input[type], textarea) { display: block; width: 0; min-width: 100%; padding-inline: var(--inset); }
  .fit.wraps { display: grid; }
  .fit.wraps > textarea, .fit.wraps::after { grid-area: 1 / 1; height: auto; font: inherit; line-height: 20px; }
  .fit.wraps > textarea { padding-block: 3px; overflow: hidden; border-style: solid; resize: none; }
  .fit.wraps::after { padding: 4px calc(var(--inset) + 1px); overflow-wrap: anywhere; white-space: pre-wrap; }
  summary { width: fit-content; padding-block: 4px; color: var(--muted); font-size: 12px; cursor: pointer; }
  .card > details:not([open]) + details { margin-top: 0; }
  details > :not(summary), details .fields + .help { margin-top: 8px; }
  .contract { display: flex; flex-wrap: wrap; gap: 8px; }
  .contract > * { flex: 1 1 auto; }
  .contract select { field-sizing: content; min-width: 100%; height: 30px; }
  ::placeholder { color: var(--muted); }
  select { max-width: 100%; padding-inline: 4px; }
  button { padding-inline: 10px; font-weight: 500; white-space: nowrap; cursor: pointer; }
  button:hover:enabled:not([aria-disabled="true"]) { background: var(--wash); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.45; cursor: default; }
  button.quiet { width: 24px; padding: 0; border: 0; color: var(--muted); font-size: 16px; }
  .job button { flex: none; height: 24px; font-size: 12px; }

  .fields { display: flex; flex-wrap: wrap; gap: 8px 12px; }
  .fields > * { flex: 1 1 124px; max-width: 100%; }
  .fields.compact > * { flex-basis: 118px; }
  .field > .remark, .fields input[type="range"], td > .remark { contain: inline-size; }
  .stacked { display: flex; flex-direction: column; justify-content: end; gap: 3px; }
  .field > label { display: block; margin-bottom: 3px; color: var(--muted); font-size: 12px; }
  .inline .field { display: grid; grid-template-columns: auto minmax(96px, auto); align-items: center; gap: 0 8px; }
  .inline .field > label { margin: 0; }
  .inline .field > .remark { grid-column: 1 / -1; }
  .field .box { display: flex; flex-wrap: wrap; align-items: center; height: auto; min-height: 30px; }
  .box > .fit { --inset: 0px; flex: 1 0 auto; min-width: 24px; max-width: 100%; }
  .frame .field .box input[type] { flex: 1; border: 0; outline: 0; background: none; }
  .box > input[type] { padding: 0; }
  .box > .unit { white-space: nowrap; }
  .box:focus-within { outline: 2px solid var(--accent); outline-offset: 1px; }
  .box:has([aria-invalid="true"]), .frame :is(input[type], select)[aria-invalid="true"]:not(.box *) {
    border-color: var(--error);
    box-shadow: inset 0 0 0 1px var(--error);
  }
  [aria-invalid="true"]:focus-visible, .box:has([aria-invalid="true"]) { outline-color: var(--error); }
  input[type="range"] { display: block; width: 100%; height: 24px; margin: 2px 0 0; accent-color: var(--accent); }

  .segmented { display: inline-flex; padding: 2px; border-radius: 7px; background: var(--wash); }
  .segmented label {
    position: relative;
    padding: 4px 8px;
    border-radius: 5px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
  }
  .segmented input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
  .segmented label:has(:checked) { background: var(--surface); box-shadow: 0 0 0 1px var(--edge); color: var(--text); }
  .segmented label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: 1px; }
  @container (max-width: 520px) {
    .contract > * { flex-basis: 40%; }
  }
  @media (forced-colors: active) {
    .segmented label:has(:checked) { text-decoration: underline; }
  }

  .chain label { display: grid; grid-template-columns: 1fr minmax(80px, auto); align-items: center; gap: 8px; padding: 3px; }
  .chain span { overflow-wrap: anywhere; }
  .chain input { text-align: right; }
`;var Ms=`
  :host { display: block; width: 100%; container-type: inline-size; }
  :host([hidden]), [hidden] { display: none !important; }
  * { box-sizing: border-box; }
  h2, h3, p, dl, dd, figure { margin: 0; }

  .frame {
    --accent: var(--deep-basket-accent, light-dark(#1f57c9, #7dabff));
    --surface: var(--deep-basket-surface, light-dark(#ffffff, #171c26));
    --text: var(--deep-basket-text, light-dark(#182031, #e6eaf2));
    --muted: var(--deep-basket-muted, light-dark(#596579, #9ba7bb));
    --border: var(--deep-basket-border, light-dark(#e1e5ec, #2b3342));
    --error: var(--deep-basket-error, light-dark(#b8231a, #ff9488));
    --radius: var(--deep-basket-radius, 10px);
    --edge: color-mix(in srgb, var(--muted) 45%, var(--surface));
    --wash: color-mix(in srgb, var(--muted) 9%, var(--surface));
    --tint: color-mix(in srgb, var(--accent) 11%, var(--surface));
    --toolbar: 0px;
    color: var(--text);
    font: 13px/1.45 var(--deep-basket-font, Inter, system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
  }
  .areas { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .area { display: flex; flex-direction: column; gap: 12px; min-width: 0; }
  .area > :last-child { flex-grow: 1; }

  .with-toolbar { --toolbar: 36px; }
  .area.toolbar {
    position: sticky;
    top: 0;
    z-index: 3;
    flex-direction: row;
    height: var(--toolbar);
    padding-inline: 6px;
    border: 1px solid var(--border);
    border-radius: var(--radius) var(--radius) 0 0;
    background: var(--surface);
  }
  .with-toolbar .areas:not(.with-top.with-inputs) > :first-child > :first-child, .with-toolbar .top .card {
    border-top: 0;
    border-top-left-radius: 0;
    border-top-right-radius: 0;
  }
  .tabs, .undo { display: flex; }
  .undo { align-items: center; justify-content: end; }
  .toolbar button { border-color: transparent; background: none; outline-offset: -2px; }
  .tabs button { height: 100%; padding-inline: 10px; border-width: 0 0 2px; border-radius: 0; color: var(--muted); font-weight: 600; }
  .tabs [aria-selected="true"] { border-color: var(--accent); color: var(--text); }

  /* The price stays in sight while its inputs scroll, and focus stays clear of it. */
  .with-inputs > .top { position: sticky; top: var(--toolbar); z-index: 2; }
  .with-inputs > .top .card { box-shadow: 0 2px 8px #0000000d; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  input, select, button, textarea, summary, [tabindex] { scroll-margin-top: calc(120px + var(--toolbar)); }

  .book { display: grid; grid-template-columns: minmax(0, 1fr); align-items: start; gap: 12px 40px; }
  .book > .figures { grid-column: 1 / -1; }
  /* Room for a result that comes and goes with each edit. */
  .outcome { min-height: 252px; }

  @container (min-width: 900px) {
    .with-inputs.with-outputs { grid-template-columns: minmax(440px, 3fr) minmax(0, 5fr); }
    .area:not(.inputs, .outputs) { grid-column: 1 / -1; }
    .with-inputs .charts { position: sticky; top: calc(84px + var(--toolbar)); }
    .pair { flex-direction: row; }
    .pair > .card { flex: 1 1 0; min-width: 0; }
    .book { grid-template-columns: minmax(0, 5fr) minmax(0, 3fr); }
  }

  .card {
    padding: 14px 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    contain: content;
  }
  .card > * + * { margin-top: 10px; }
  .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
  .bar > :first-child { margin-right: auto; }
  h2 { font-size: 14px; font-weight: 650; }
  h3 { font-size: 13px; font-weight: 600; }

  .unit, .help, .remark, dt { color: var(--muted); font-size: 12px; font-weight: 400; }
  .remark, .notice { overflow-wrap: anywhere; white-space: pre-line; }
  .remark::first-letter { text-transform: uppercase; }
  .remark.problem { color: var(--error); }
  .notice:not(:empty) { padding: 6px 10px; border-radius: 6px; background: var(--tint); font-size: 12px; }
  .job { display: flex; align-items: center; gap: 10px; }
  /* An empty live region keeps its place in the tree, so that its next text is announced. */
  .card :is(.remark:empty, .notice:empty, .help:empty, .job:has(.remark:empty)) { margin: 0; }

  .figures { display: flex; flex-wrap: wrap; gap: 8px 32px; }
  .value { font-size: 16px; font-weight: 600; }
  .value + .unit { margin-left: 3px; }
  .headline { display: flex; flex-wrap: wrap; align-items: center; gap: 0 40px; padding-block: 10px; }
  .headline .figures { gap: 4px 48px; }
  .headline .value { font-size: 24px; line-height: 1.2; letter-spacing: -0.01em; }
  .headline .figure:first-child .value { color: var(--accent); }
  .headline > .job { flex: 1 1 280px; margin: 0; }

  @container (max-width: 520px) {
    .card { padding: 12px 10px; }
    .headline { padding-block: 6px; }
    .headline .figures { flex: 1 0 100%; flex-wrap: nowrap; justify-content: space-between; gap: 10px; }
    .headline :is(dt, .unit) { display: block; font-size: 11px; line-height: 1.3; }
    .headline dt { white-space: nowrap; }
    .figures { gap: 8px 16px; }
    .card:not(.headline) .figure { flex: 1 1 88px; }
    .value { display: block; }
    .value + .unit { margin: 0; }
    .headline .value { font-size: 19px; }
  }
`;var Rs=`
  .part { padding-top: 10px; border-top: 1px solid var(--border); }
  .part > * + *, .plotted ~ :is(.remark, .help) { margin-top: 6px; }
  .term-part > :not([hidden]) ~ :not(.remark:empty) { margin-top: 10px; }
  .term-part .field > .segmented { margin-top: 4px; }
  .term-part .field > select { width: 100%; height: 30px; }
  .term-part .stacked { align-items: start; }
  .term-part summary { padding-block: 0; color: var(--text); font-size: 13px; font-weight: 600; }
  .plotted { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 14px; }
  .plotted > .scroller { flex: none; max-width: 100%; }
  .list { width: auto; }
  .list th[scope="col"] { padding: 0 3px 3px 0; }
  .list th .unit { display: block; font-size: 11px; white-space: nowrap; }
  .list td { padding: 0 3px 3px 0; }
  .list td.unit { padding-right: 6px; font-size: 11px; }
  .list td:last-child { width: 24px; min-width: 24px; padding-right: 0; }
  .list .fit { min-width: 72px; }
  .list input { text-align: right; }
  .surface .fit { min-width: 44px; }
  .surface th[scope="col"] { vertical-align: middle; }
  .surface input.edge { background: var(--wash); font-size: 13px; font-weight: 400; }
  .surface tr > :first-child { position: sticky; left: 0; background: var(--surface); }
  .surface td > .quiet { display: block; margin-inline: auto; }
  .surface td input { scroll-margin-left: 80px; }
  input.listed::placeholder { color: var(--accent); opacity: 1; }

  .sketch {
    display: grid;
    flex: 1 1 110px;
    grid-template: 96px auto / auto minmax(0, 1fr);
    gap: 5px 7px;
    padding: 8px 4px 0 0;
    color: var(--muted);
    font-size: 11px;
    line-height: 1;
  }
  .sketch[data-marks="ticks"] { grid-template-rows: 20px auto; padding-top: 38px; }
  .sketch[data-marks="ticks"] .ys > * { display: none; }
  .sketch .ys { display: flex; flex-direction: column; align-items: end; justify-content: space-between; margin-block: -5px; }
  .sketch .ys:has([hidden]) { justify-content: center; }
  .sketch .xs { display: flex; grid-column: 2; justify-content: space-between; gap: 6px; }
  .sketch .xs:has([hidden]) { justify-content: center; }
  .sketch svg { width: 100%; height: 100%; overflow: visible; border: solid var(--border); border-width: 0 0 1px 1px; }
  .sketch path { fill: none; stroke: var(--accent); stroke-width: 1.5; vector-effect: non-scaling-stroke; }
  .sketch .dots { stroke-width: 5; stroke-linecap: round; }

  @container (max-width: 520px) {
    .surface { --inset: 2px; }
    .surface :is(input[type], input.edge, th > .fit), .surface th[scope="col"] { font-size: 11px; }
    .surface .fit { min-width: 28px; }
    .surface :is(td, th[scope="col"]) { padding-right: 2px; }
  }
`;var Is=`
  .scroller { max-height: 380px; overflow: auto; }
  table { width: 100%; border-spacing: 0; }
  th, td { padding: 0; font-weight: 400; text-align: right; }
  tr > :first-child { text-align: left; }
  th[scope="col"] { font-size: 12px; font-weight: 600; vertical-align: top; }
  th[scope="row"] { overflow-wrap: break-word; }
  thead, tfoot { position: sticky; z-index: 1; background: var(--surface); }
  thead { top: 0; }
  tfoot { bottom: 0; }
  td :is(input, textarea) { scroll-margin-top: 32px; }
  td :focus-visible { outline-offset: -2px; }

  .assets th { padding: 0 4px 4px 0; }
  th > .fit { font-size: 13px; font-weight: 400; }
  .assets th[scope="col"] { white-space: nowrap; }
  .assets th:first-child { width: 31%; }
  .assets td:first-child > .fit { min-width: 76px; }
  .assets thead td { width: 24px; }
  .assets tbody td:not(:last-child) { padding: 0 4px 4px 0; }
  .assets tbody td:last-child { padding-bottom: 4px; }
  .assets input { text-align: right; }
  .assets.terms th[scope="col"] { white-space: normal; }
  .assets.terms th:first-child { width: 26%; }
  .assets.terms th .unit { display: block; }
  .assets.terms tbody td:last-child { padding-right: 4px; }

  .matrix { border-spacing: 2px; font-size: 12px; }
  .matrix th { color: var(--muted); font-weight: 400; }
  .matrix th[scope="col"] { text-align: center; }
  .matrix th[scope="row"] { width: 96px; min-width: 72px; padding-right: 4px; line-height: 1.15; overflow-wrap: anywhere; }
  .matrix .fit { --inset: 1px; min-width: 30px; }
  .matrix td input[type] { border-color: transparent; }
  .matrix :is(td.shaded, td input[type].shaded) {
    --hue: var(--accent);
    border-radius: 4px;
    background: color-mix(in srgb, var(--hue) calc(var(--strength) * 42%), var(--wash));
    text-align: center;
  }
  .matrix :is(td.shaded, td input[type].shaded).negative { --hue: var(--error); }
  .grid td { width: 12.5%; height: 44px; padding: 0 4px; }
  .grid th[scope="row"] { width: auto; min-width: 0; overflow-wrap: normal; }
  .bar + .scroller > .matrix { margin-top: 4px; }

  .results :is(th, td) { padding: 4px 0 4px 10px; border-bottom: 1px solid var(--border); white-space: nowrap; }
  .results tr > :first-child { padding-left: 0; white-space: normal; }
  .results th .unit { display: block; font-size: 11px; }
  .columns { margin-bottom: 10px; }
  .columns :is(th, td) { text-align: left; }
  .columns select { min-width: 130px; }
  .notes { grid-column: 1 / -1; max-height: 160px; margin: 0; padding: 6px 10px; overflow: auto; border-left: 3px solid var(--error); background: var(--wash); list-style: none; }
  .notes:empty { display: none; }
  .results tfoot :is(th, td) { font-weight: 600; }

  @container (max-width: 520px) {
    .assets, .assets th > .fit, .results { font-size: 12px; }
    .assets { --inset: 3px; }
    /* The scenario grid turns on its side, so that it has fewer columns. */
    .matrix.grid { display: grid; grid-auto-flow: column; grid-template-rows: repeat(8, auto); gap: 2px; font-size: 11px; }
    .grid :is(thead, tbody, tr) { display: contents; }
    .grid tr > :is(th, td) { width: auto; height: auto; padding: 7px 1px; }
    .grid tbody th[scope="row"] { width: auto; padding: 7px 0; text-align: center; }
    /* A table of many columns takes two lines for each row. */
    .results.long { display: grid; grid-template-columns: repeat(5, auto); }
    .results.long :is(thead, tbody, tfoot, tr) { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; }
    .results.long tr { padding-block: 3px; border-bottom: 1px solid var(--border); }
    .results.long :is(th, td) { padding-block: 0; border: 0; }
    .results.long tr > :first-child { grid-row: span 2; }
    .assets th .unit { display: block; }
    .results :is(th, td) { padding-left: 6px; }
    .results thead th { white-space: normal; }
  }
`;var js=new WeakMap;function Fs(t){if(!t.defaultView)return[];let e=js.get(t);return e||(e=new t.defaultView.CSSStyleSheet,e.replaceSync(Ms+Cs+Is+Rs+Ts),js.set(t,e)),[e]}function Ps(t,e,r){let i=Object(e),n=X(i.spots,yt)?.length??0;if(n<1||n>yt||!Object.keys(i).every(ma))return!1;let s=(R,w)=>{let O=(X(R,n)??Array(n).fill(R)).map(w);return O.length===n&&O.every(U=>U!==void 0)?O:void 0},o=R=>F(R)?String(R):void 0,[a,c]=[Us(i.kind,le.kind),Us(i.payoff,le.payoff)],[l,p]=[s(i.spots,o),s(i.weights??(c&&$({payoff:c})?1:1/n),o)],m=s(i.vols,R=>{let[w,O,U]=[wt(R,"values"),
pr(R),cs(R)];return O||U?{vol:"",...O?{smile:O}:{surface:U}}:w===void 0?void 0:{vol:w}}),u=s(i.dividends??0,R=>{let[w,O]=[wt(R,"amounts"),wt(R,"values")];return w!==void 0?{dividend:w}:O===void 0?void 0:{dividend:"0",yields:O}}),f=Ls(i.initial)?[]:ri(i.initial,n),g=Ls(i.quanto)?[]:X(i.quanto,n)&&s(i.quanto,ns),h=n>1?fa(i.correlation,n):{},[x,S]=[wt(i.rate,"values"),lr(i.average)],A=is(i.exercise),
C=dr(i,a==="note"),T=S?.averageOf==="strike"||a==="note"?i.strike===void 0:F(i.strike);if(!(l&&m&&p&&u&&f&&g&&a&&c&&h)||!(T&&F(i.maturity)&&x&&S&&A&&C))return!1;let L=l.map((R,w)=>({name:r[w]??"",spot:R,weight:p[w],...m[w],...u[w],...w in f&&{initial:String(f[w])},...g[w]}));return Ri(t,L),delete t.aside,xi(t),Object.assign(t,h,S,A,C,{id:String(i.id??""),kind:a,payoff:c,strike:String(i.strike??""),
maturity:String(i.maturity),rate:x,maturityUnit:"years",weightUnit:"units"}),!0}var ma=t=>fi.some(e=>e===t),Ls=t=>t==null;function fa(t,e){if(F(t))return{correlation:String(t)};let r=ri(Object(t).chain,e-1)?.map(String);if(r)return{correlationForm:"chain",chain:r};let i=X(t,e)?.map(n=>ri(n,e)?.map(String));return i?.length===e&&i.every(n=>n!==void 0)?{correlationForm:"matrix",matrix:i}:void 0}var Us=(t,e)=>e.
find(r=>r===String(t??e[0]).trim().toLowerCase());function ri(t,e){let r=X(t,e);return r?.length===e&&r.every(F)?r:void 0}var mr=class{#e=[];#t=[];#r;#i;constructor(e){this.#r={...e,form:Fe(e.form,void 0)}}get canUndo(){return this.#e.length>0}get canRedo(){return this.#t.length>0}get form(){return this.#r.form}record(e,r,i){let n={...e,form:Fe(e.form,this.#r.form)};if(_s(n,this.#r))return;i!==this.#i&&this.#e.push({state:this.#r,view:r}),this.#e.length>1e3&&this.#e.shift(),[this.#r,this.#t,this.#i]=[n,[],i];let s=this.#e.
at(-1)?.state;s&&_s({...n,form:Fe(n.form,s.form)},s)&&(this.#e.pop(),this.endStep())}endStep(){this.#i=void 0}forgetPast(){this.#e=[],this.endStep()}undo(){return this.#n(this.#e,this.#t)}redo(){return this.#n(this.#t,this.#e)}#n(e,r){let i=e.pop();if(i)return r.push({state:this.#r,view:i.view}),this.#r=i.state,this.endStep(),{view:i.view,state:{...i.state,form:structuredClone(i.state.form)}}}},_s=(t,e)=>t.
form===e.form&&t.isEmpty===e.isEmpty&&t.bookInputs===e.bookInputs;function Fe(t,e){if(typeof t!="object"||t===null)return t;if(Array.isArray(t)){let n=t.map((o,a)=>Fe(o,e?.[a]));return e?.length===n.length&&n.every((o,a)=>o===e[a])&&Array.isArray(e)?e:n}let r=Object.entries(t).map(([n,s])=>[n,Fe(s,e?.[n])]);return e&&Object.keys(e).length===r.length&&r.every(([n,s])=>s===e[n])?e:Object.fromEntries(
r)}var ha=100,ga=10;function Ds(t,e,r){let i=_(e)&&t.model.family!=="note";if(typeof e.exercise=="object"||i||e.vols.some(On)||e.spots.length*(e.average?ga:1)>ha)return null;try{let n=bi(()=>t.greeks(e,{method:"network",...r}));return e.exercise&&n.value.notes?.length?null:n}catch(n){if(n instanceof ce&&(n.field==="method"||_(e)))return null;throw n}}async function Bs(t,e,r,i,n){let s=Ds(t.pricer,e,r);s||n();let{value:o,milliseconds:a,notes:c=[]}=s?{...s,notes:mi.get(s.value)}:await t.inWorker("greeks",[e,r],i,!0),{level:l,size:p}=ue(e),m=E(e)?e.notional??100:he(e)?1:p;return{option:e,sticky:r.sticky,level:l,size:p,scale:m,loaded:t,result:o,notes:c,milliseconds:a}}var ii=t=>({...W(t),problems:new Map,wrongCells:new Map}),fr=class{form=ht();reading=ii(this.form);status="empty";trade=null;fault=null;loaded=null;ownModels=new Map;given;#e=new AbortController;#t=!1;redraw(){}get isWatched(){return!0}stop(e){this.#e.abort(),[this.status,this.trade,this.fault]=[e,null,null],e==="empty"&&(this.reading=ii(this.form)),this.redraw()}cancel(){this.stop("cancelled")}suspend(){
this.stop("loading")}modelSource(e){let r=Oe(e)?Mt(e):this.ownModels.get(e);if(r)return r;let i=`these inputs were saved with the model “${e}”: open that file, or choose another model`;throw new ce("bad-model","model",i)}async reprice(){this.#e.abort(),this.#e=new AbortController;let{signal:e}=this.#e;if(this.#r(),[this.status,this.trade,this.fault]=["pricing",null,null],await Promise.resolve(),
!(e.aborted||!this.isWatched)){try{let r=await this.#i(e);e.throwIfAborted(),[this.status,this.trade]=["priced",r]}catch(r){if(e.aborted)return;[this.status,this.fault]=["failed",vt(r)],this.showsWhatWasGiven&&Bi(this.fault,this.form,this.reading)}this.redraw()}}get showsWhatWasGiven(){return!this.given||"written"in this.given&&this.given.written}abandon(){this.#e.abort()}#r(){this.#t=z(),this.reading=
this.#t?W(this.form):ii(this.form)}async#i(e){let r=await this.#n(e);this.#t||this.#r();let{given:i,reading:n}=this;if(i&&"refusal"in i)throw i.refusal;if(i&&(!i.written||n.problems.size>0)&&wi(i.record),i?.written===!1)throw J("option","is not an option record");for(let[s,o]of n.problems)throw new ce("invalid-input",s,o);return Bs(r,n.draft,n.settings,e,()=>{this.status="pricing",this.redraw()})}async#n(e){
let r=this.loaded;this.loaded=null;let i=this.modelSource(this.form.model),n=r;return n?.source.key!==i.key&&(this.status="loading",this.redraw(),n=await Ke.open(i),e.throwIfAborted()),this.loaded=n,n}};var Le=class{#e=[];#t=[];#r;#i;get isEmpty(){return this.#e.length===0}add(e){this.#e.push({draw:e,view:this.#r})}follow(e){this.#t.push({tell:e,view:this.#r})}within(e,r){let i=this.#r;this.#r=e;try{return r()}finally{this.#r=i}}draw(e){if(e!==this.#i)for(let{tell:r,view:i}of this.#t)i&&r(i===e);this.#i=e;for(let{draw:r,view:i}of this.#e)(!i||i===e)&&this.within(i,r)}};var hr=class extends fr{view="option";bookInputs;book=null;notices=new Map;#e=new mr(this.#l());#t;#r;#i;#n=new Le;#a=new AbortController;#c=!1;get lifetime(){return this.#a.signal}get isWatched(){return!this.#n.isEmpty}open(){this.status!=="empty"&&this.reprice(),this.redraw()}close(){this.abandon(),this.#a.abort(),this.#a=new AbortController,this.#n=new Le,this.#i=void 0}watch(e){this.#n.add(e)}watchChanges(e,r){
let i;this.watch(()=>{let n=e();i?.every((s,o)=>s===n[o])||(i=n,r())})}watchShowing(e){this.#n.follow(e)}mountIn(e,r){return this.#n.within(e,r)}redraw(){this.#c||(this.#c=!0,queueMicrotask(()=>{this.#c=!1,this.#n.draw(this.view)}))}showView(e){this.view=e,this.redraw()}edit(e){this.#r={cause:this.#o(),form:this.#e.form},this.given=void 0;try{e(this.form)}catch(r){this.given={refusal:r}}this.reprice()}amend(e){
let r=this.#r;r&&([this.form,this.#t]=[structuredClone(r.form),r.cause]),this.edit(e),this.#r=r??this.#r,queueMicrotask(()=>this.#s())}adjust(e){this.#o(),e(this.form),this.redraw()}setOption(e,r){this.edit(i=>{let n=e(),s=Ps(i,n,r);s&&Object.assign(i,$r,{otherInputs:{}}),this.given={record:n,written:s}})}restore(e){this.view="option",this.edit(()=>{this.form=e})}empty(){this.#o();let{model:e,tolerance:r,
sticky:i}=this.form;this.form={...ht(),model:e,tolerance:r,sticky:i},this.stop("empty")}choose(e){this.#o(),Object.assign(this.form,e),this.status==="empty"?this.stop("empty"):this.reprice(),this.redraw()}editBook(e){this.#o(),this.bookInputs=e,this.redraw()}useBook(e){this.book=e,this.redraw()}get canUndo(){return this.#e.canUndo}get canRedo(){return this.#e.canRedo}undo(){this.#s(),this.#d(this.#e.
undo())}redo(){this.#s(),this.#d(this.#e.redo())}noteInput(e){this.#i=e}endStep(){this.#e.endStep()}forgetPast(){this.#s(),this.#e.forgetPast()}#o(){if(this.notices.clear(),this.#r=void 0,this.#t)return this.#t;let e=this.#i?.eventPhase?this.#i.target:null;return this.#t=e??{},queueMicrotask(()=>this.#s()),this.#t}#s(){this.#t&&this.#e.record(this.#l(),this.view,this.#t),this.#t=void 0}#l(){return{
form:this.form,isEmpty:this.status==="empty",bookInputs:this.bookInputs}}#d(e){if(!e)return;let r=this.trade&&Ws(this.form);this.notices.clear(),[this.given,this.#r]=[void 0,void 0],[this.form,this.bookInputs,this.view]=[e.state.form,e.state.bookInputs,e.view],e.state.isEmpty?this.stop("empty"):r!==Ws(this.form)?this.reprice():(this.reading=W(this.form),this.redraw())}};function Ws(t){let{draft:e,
settings:r,problems:i}=W(t);return JSON.stringify([e,r,i.size,t.model])}var ba=globalThis.HTMLElement??Object,zs=class t extends ba{static observedAttributes=["option","names","model","tolerance","sticky","panels"];#e=this.attachShadow({mode:"open"});#t=new hr;#r=ei;#i=!1;#n=!1;#a=[];get option(){let{trade:e}=this.#t;return e&&structuredClone(e.option)}set option(e){e==null?this.#t.empty():this.#c(()=>this.#t.setOption(()=>Gs(e,"option"),this.#a))}get names(){return this.#t.
form.assets.map(({name:e})=>e)}set names(e){try{let r=Gs(e??[],"names");if(!Array.isArray(r))throw J("names","must be a list of texts");this.#a=r.map(String)}catch(r){this.#s(r)}this.#t.adjust(({assets:r})=>{for(let[i,n]of r.entries())n.name=this.#a[i]??""})}get model(){return this.#t.form.model}set model(e){let r=e||"market";!Oe(r)&&!this.#t.ownModels.has(r)&&this.#t.ownModels.set(r,Mt(r)),this.#t.
choose({model:r})}get tolerance(){return this.#t.reading.settings.tolerance??null}set tolerance(e){this.#t.choose({tolerance:String(e??"")})}get sticky(){return this.#t.form.sticky}set sticky(e){let r=zt.find(i=>i===(e||zt[0]));r?this.#t.choose({sticky:r}):this.#s(J("sticky",`must be ${zt.join(" or ")}`))}get panels(){return this.#r}set panels(e){let r=this.#r;this.#r=String(e??ei);let i=Es(this.#r);
i&&this.#s(i),this.#i&&this.#r!==r&&this.#o()}get result(){let{trade:e}=this.#t;return e&&structuredClone(e.result)}save(){return pn(this.#t.form)}restore(e){let r=un(e);this.#c(()=>this.#t.restore(r))}undo(){this.#t.undo()}redo(){this.#t.redo()}#c(e){let r=this.#t,i=!this.#n&&r.status==="empty";this.#n=!0,e(),i&&queueMicrotask(()=>r.forgetPast())}attributeChangedCallback(e,r,i){this[e]=i}connectedCallback(){
for(let e of t.observedAttributes){if(!Object.hasOwn(this,e))continue;let r=Reflect.get(this,e);Reflect.deleteProperty(this,e),Reflect.set(this,e,r)}this.#e.adoptedStyleSheets=Fs(this.ownerDocument),this.#o()}disconnectedCallback(){this.#i=!1,this.#t.close(),this.#e.replaceChildren()}#o(){let e=this.#t;this.#i=!0,e.close(),this.#e.replaceChildren($s(e,this.#r)),cn(this.#e,e);let r;e.watch(()=>{let i=e.
trade??e.fault;i!==r&&(r=i,e.trade?this.#l("deep-basket-result",this.result):e.fault&&this.#l("deep-basket-error",qs(e.fault)))}),e.open()}#s(e){queueMicrotask(()=>this.#l("deep-basket-error",qs(vt(e))))}#l(e,r){this.dispatchEvent(new CustomEvent(e,{detail:r,bubbles:!0,composed:!0}))}},qs=({kind:t,field:e,message:r})=>({kind:t,field:e,message:r});function Gs(t,e){try{return typeof t=="string"?JSON.
parse(t):t}catch(r){throw J(e,`is not valid JSON: ${vt(r).message}`)}}export{Sa as a,Ot as b,q as c,y as d,P as e,Et as f,$i as g,Z as h,de as i,pe as j,Ys as k,De as l,Be as m,mt as n,E as o,_ as p,xi as q,$r as r,Ti as s,he as t,Pa as u,$ as v,I as w,Ri as x,d as y,k as z,v as A,b as B,j as C,et as D,Wi as E,lt as F,ho as G,$e as H,Ht as I,tt as J,be as K,Lr as L,Qe as M,it as N,jt as O,Hc as P,qe as Q,Ge as R,W as S,dt as T,gn as U,gt as V,Ur as W,pt as X,bt as Y,
Ne as Z,_r as _,On as $,Dr as aa,Br as ba,yo as ca,rl as da,il as ea,Qt as fa,Jt as ga,Te as ha,V as ia,Ce as ja,Ae as ka,An as la,te as ma,Fn as na,To as oa,Dn as pa,Xs as qa,D as ra,G as sa,B as ta,M as ua,Q as va,Gt as wa,K as xa,Ct as ya,ke as za,Se as Aa,Gi as Ba,Ye as Ca,ao as Da,ac as Ea,Yi as Fa,Kt as Ga,Xt as Ha,Je as Ia,ee as Ja,re as Ka,ie as La,Wn as Ma,xt as Na,es as Oa,rs as Pa,Ut as Qa,
cr as Ra,Hr as Sa,_i as Ta,ve as Ua,so as Va,fc as Wa,hc as Xa,He as Ya,Oe as Za,Oc as _a,Ec as $a,$c as ab,Ke as bb,ds as cb,hs as db,gs as eb,oa as fb,or as gb,sn as hb,an as ib,Zr as jb,Go as kb,Ps as lb,co as mb,lo as nb,zs as ob};
