import{a as kt,b as xi,c as J,d as yr,e as wi}from"./chunk-FZMQTB3R.js";import{C as br,F as bi,H as xr,I as wr,J as z,a as oi,b as ai,c as ci,d as li,e as di,f as pi,g as ui,h as mi,i as fi,j as ce,l as hi,o as gr,r as gi,s as Wt,t as le,u as vt,v as st,w as Pe,x as zt}from"./chunk-J6VOQFY5.js";var Z={notional:["notional","number"],observations:["observations","schedule"],"coupon.amount":["coupon","share"],"coupon.level":["coupon level","level"],"coupon.memory":["memory","flag"],"coupon.missed":["missed coupons","share"],"autocall.level":["autocall level","level"],"autocall.premium":["autocall premium","share"],"barrier.knock":["kind of barrier","word"],"barrier.lower":["lower barrier","\
level"],"barrier.upper":["upper barrier","level"],"barrier.monitoring":["monitoring","word"],"barrier.dates":["monitoring dates","schedule"],"barrier.rebate":["rebate","number"],"barrier.touched":["earlier touch","flag"],"redemption.strike":["loss level","level"],"redemption.gearing":["gearing","level"],"redemption.participation":["participation","level"],"redemption.above":["gain level","level"],
"redemption.bonus":["bonus","share"],"redemption.floor":["floor","level"],"redemption.cap":["cap","level"],funding:["funding spread","share"],settlement:["settlement lag","number"]},de=Object.keys(Z),pe=[...de,"barrier","noteKind","targetPrice"],Ks=["phoenix","convertible","snowball","buffered","note"],_e={barrier:["on"],noteKind:Ks,"coupon.memory":["false","true"],"barrier.knock":["in","out"],"ba\
rrier.monitoring":["continuous","daily","maturity","dates"],"barrier.touched":["false","true"]},Xs=["coupon.amount","coupon.level","autocall.level","autocall.premium"],De="none",Be={level:.03,share:.001},St=t=>Object.hasOwn(Z,t),ft=t=>St(t)&&(Z[t][1]==="schedule"||Xs.some(e=>e===t)),Ot=(t,e)=>ft(t)&&(Z[t][1]==="schedule"?!/^\s*\d*\s*$/.test(e):/;/.test(e)),E=({kind:t})=>t==="note",_=t=>E(t)||!!t.barrier;
function yi(t){for(let e of pe)delete t[e]}var vi=gr(t=>ai(br(t))),ki=t=>z()?[...mi(t)]:[],We=t=>z()?ui(t):Number.NaN,ze=t=>z()&&ci(t),Si=(t,e)=>z()&&di(t,e),Oi=(t,e,r)=>z()?[...fi(Float64Array.from(t),e,r&&Float64Array.from(r))]:t.map(()=>Number.NaN),ht=(t,e)=>(z()?li(t,e):t).split(`
`).map(r=>r.split("	"));function ue({payoff:t,spots:e,weights:r,initial:i=[]}){if(!z()||e.length===0)return{level:Number.NaN,size:Number.NaN};let[n,s,o]=[r,i,e].map(l=>Float64Array.from(l)),[a,c]=oi(t,n,s,o);return{level:a,size:c}}var Oa=gr((t,e)=>[...pi(br(t),Float64Array.from(e))]);var Js="rate fixings pastFixings exerciseTimes correlation chain matrix".split(" "),Ei=({entry:t,asset:e})=>e!==void 0||Js.includes(t)||ft(t),vr;async function Qs(){let t=await import("./paste-F5EULJJV.js");return await t.startReader(),vr=t,t}function Zs(t,e){return!Ei(e)||ft(e.entry)?/[\t\r\n]/.test(t.trim()):/[\t\r\n]/.test(t.replace(/\r?\n$/,""))?!0:!(e.entry==="name"||ht(t,!0)[0].length>
1)&&ht(t,!1).length>1}function D(t,e){return async r=>{let i=r.clipboardData?.getData("text/plain")??"";if(!Zs(i,e))return;r.preventDefault();let n=r.target,s=Ei(e)?e:null;if(vr)return vr.paste(t,n,s,i);t.suspend();try{(await Qs()).paste(t,n,s,i),t.status==="loading"&&t.reprice()}catch(o){t.edit(()=>{throw new Error("the range was not pasted, since its reader did not load",{cause:o})})}}}var $i=import.meta.url,Ni;function Ai(){let t=bi(xr());if(t.href!==xr().href)return new Worker(new URL("../dist/worker.js",t),{type:"module"});let{origin:e,protocol:r}=new URL($i);if(e===globalThis.origin||r==="file:")return new Worker(new URL("./worker.js",import.meta.url),{type:"module"});let i=`import ${JSON.stringify(new URL("worker.js",$i).href)};`;return Ni??=URL.createObjectURL(new Blob([i],
{type:"text/javascript"})),new Worker(Ni,{type:"module"})}var qt=class{#e;#t=Promise.resolve();#r;constructor({cancelTimeoutMs:e}){this.#r=e}async send(e,r,i){let n=this.#t.then(()=>(r?.throwIfAborted(),this.#i(e,r,i)));this.#t=n.catch(()=>{});let s=await n;if(r?.throwIfAborted(),"fault"in s)throw xi(s.fault);return s}async#i(e,r,i){this.#e??=Ai();let n=Ci(this.#e,e,i).catch(a=>{throw this.#e=void 0,
a}),s=new AbortController,o=new Promise(a=>{let c=()=>this.#n(e,s.signal).then(a,()=>{}),l=()=>setTimeout(c,this.#r);r?.addEventListener("abort",l,{signal:s.signal})});return Promise.race([n,o]).finally(()=>s.abort())}async#n({source:e},r){r.throwIfAborted();let i=Ai(),n=await Ci(i,{source:e});if("fault"in n||r.aborted)throw i.terminate(),new Error("the busy worker stays");return this.#e?.terminate(),
this.#e=i,n}};function Ci(t,e,r){return new Promise((i,n)=>{t.onmessage=({data:s})=>"done"in s?r?.(s.done):i(s),t.onerror=()=>{t.terminate(),n(new Error("the worker did not start; check that it is served, and that the page's worker-src policy allows it"))},t.postMessage(e)})}var Ti=new qt({cancelTimeoutMs:500}),Mi=new qt({cancelTimeoutMs:2e3}),Ri=new qt({cancelTimeoutMs:2e3}),me=t=>wr.some(e=>e===t);function Et(t){let r=!me(t)&&URL.canParse(t,document.baseURI)?new URL(t,document.baseURI).href:t;return{key:r,model:r}}async function La(){let t=wr.map(Et);await Promise.allSettled([...t.flatMap(e=>[yr(e),Ti.send({source:e})]),...[Mi,Ri].flatMap(e=>["market","spread","phoe\
nix"].map(r=>e.send({source:Et(r)})))])}function Ii(t){async function e(r,i,n,s,o){let a=r&&!r.pricer.model.domain?r.source:Et("market"),{value:c}=await t.send({source:a,call:{method:i,args:n}},s,o);return c}return e}var Ua=Ii(Mi),Pa=Ii(Ri),qe=class t{constructor(e,r){this.source=e,this.pricer=r}static async open(e){return new t(e,await yr(e))}async inWorker(e,r,i,n=!1){return await Ti.send({source:this.
source,call:{method:e,args:r,timed:n}},i)}};var to=/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i,eo=t=>to.test(t)&&Number.isFinite(Number(t));function ji(t){let e=t.trim(),r=e.endsWith("%"),i=r?e.slice(0,-1).trimEnd():e;if(eo(i))return{value:Number(i),percent:r};let[n,s]=ki(i);return n===void 0?{problem:e?`“${e}” is not a number.`:"Enter a number."}:s===void 0?{value:n,percent:r}:{problem:`“${e}” can be read in two ways: write ${n} or ${s}\
.`}}function $t(t,e){let[r,i]=t.toExponential().split("e");return+`${r}e${Number(i)+e}`}var ot=t=>String($t(t,2)),q=t=>String(Number(t.toPrecision(7))),fe=t=>Number.isFinite(t)?q(t):"";function he(t,e){let[r,i]=e.map(n=>$t(n,t==="percent"?2:0));return{unit:t,low:r,high:i}}var y={amount:{unit:"amount",low:0,high:1/0},signed:{unit:"amount",low:-1/0,high:1/0},maturity:he("amount",Wt.maturity),vol:he("percent",Wt.vols),rate:he("percent",Wt.rate),dividend:he("percent",Wt.dividends),share:{unit:"percent",low:0,high:100},signedShare:{unit:"percent",low:-100,high:100},multiple:{unit:"fr\
action",low:0,high:1/0},correlation:{...he("fraction",Wt.correlation),remedy:"Write 55% as 0.55 or 55%."}},Fi=864e5,Y=365,P=class{problems=new Map;hints=new Map;wrongCells=new Map;sortedRows=new Map;hasDates=!1;#e;inCell(e,r,i){this.#e={key:e,cell:r};let n=i();return this.#e=void 0,n}refuse(e,r){if(this.#e?.key===e){let i=this.wrongCells.get(e)??[];i.push(this.#e.cell),this.wrongCells.set(e,i)}return this.#t(
this.problems,e,r),Number.NaN}#t(e,r,i){let n=this.#e?.key===r&&this.#e.cell,s=n?`${n.name??`Row ${n.row+1}`}: `:"";e.has(r)||e.set(r,s+i)}number(e,r,{unit:i,low:n,high:s,remedy:o=""}){let a=ji(r);if("problem"in a)return this.refuse(e,a.problem);if(a.percent&&i==="amount")return this.refuse(e,`“${r}” is a percentage, and this field takes a plain number.`);let c=a.percent&&i==="fraction"?$t(a.value,
-2):a.value;if(!(c>=n&&c<=s)){let l=i==="percent"?"%":"",p=s===1/0?`${n} or more`:`from ${n}${l} to ${s}${l}`;return this.refuse(e,`Must be ${p}, not ${c}${l}. ${o}`.trim())}return i==="percent"?$t(c,-2):c}percentage(e,r,i,n){let s=this.number(e,r,i);if(s>0&&s<n&&!r.includes("%")){let o=$t(s,4);this.#t(this.hints,e,`Read as ${$t(s,2)}%. For ${o}%, type ${o}.`)}return s}day(e,r){let i=We(r);return Number.
isNaN(i)?this.refuse(e,"Enter a date."):i}},Nt=t=>new Date(t*Fi).toISOString().slice(0,10);function Li(){let t=new Date;return Date.UTC(t.getFullYear(),t.getMonth(),t.getDate())/Fi}var Gt={spotMove:"20",volMove:"5",correlationMove:"0",daysOn:"0",paths:"10000",exposureDates:"50",horizon:"",quantile:"95",hazardRate:"2",recovery:"40",otherCorrelation:""},kr=t=>Object.fromEntries(Object.keys(Gt).map(e=>[e,Reflect.get(t,e)]));var At=["name","spot","weight","vol","dividend"],Ui=["initial","quantoRate","quantoVol","quantoCorrelation","smile","surface","yields"],Sr={averageOf:"none",fixings:"12",averageStart:"",pastFixings:""},Or={exercise:"european",exerciseTimes:""},Er=["level","strike","maturity","vol","rate","correlation"],$r={copyFor:"",copyPrint:""};function Pi(){return{id:"",kind:"call",payoff:"arithmetic",strike:"",
maturityUnit:"years",maturity:"",expiry:"",asOf:"",...Sr,...Or,rate:"",weightUnit:"units",level:"100",assets:[{name:"",spot:"",weight:"1",vol:"",dividend:"0"}],correlationForm:"single",correlation:"0.5",chain:[],matrix:[]}}function gt(){return{...Pi(),model:"market",tolerance:"",sticky:"moneyness",quote:"",heatAcross:"level",heatUp:"vol",...Gt,bookRisk:{...Gt},...$r,otherInputs:{}}}function _i(t){
let r=[...Object.keys(Pi()),...pe.filter(i=>i in t)].map(i=>[i,Reflect.get(t,i)]);return structuredClone({...Object.fromEntries(r),...t.aside&&{aside:t.aside}})}var ge=({kind:t})=>t.startsWith("digital"),Xa=({kind:t})=>t.endsWith("put")?"put":"call",$=({payoff:t})=>t.endsWith("-of");function j(t,e){return t.assets[e].name.trim()||`Asset ${e+1}`}function Di(t){let e=t.assets.length,r=t.assets.some(
n=>n.initial?.trim())&&{initial:"100"},i=$(t)?t.assets[e-1].weight:"0";if(t.assets.push({name:"",spot:"100",weight:i,vol:"20",dividend:"0",...r}),(t.correlationForm==="chain"||t.chain.length>0)&&t.chain.push("0"),t.matrix.length>0){for(let n of t.matrix)n.push("0");t.matrix.push([...Array(e).fill("0"),"1"])}}function Nr(t){if(t.length===1)return t[0];let r=t.map(i=>new P().number("",i,y.correlation)).
reduce((i,n)=>i*n,1);return Number.isNaN(r)?"":String(Number(r.toPrecision(12)))}function Bi(t,e){t.assets.splice(e,1);let r=t.chain.slice(Math.max(e-1,0),e+1),i=r.length===2?[Nr(r)]:[];t.chain.splice(Math.max(e-1,0),r.length,...i),t.matrix.splice(e,1);for(let n of t.matrix)n.splice(e,1)}function Wi(t,e){Object.assign(t,{assets:e,correlationForm:"single",chain:[],matrix:[]})}var be={smile:"vol",surface:"vol",yields:"dividend"},at=t=>Object.hasOwn(be,t),tt=(t,e)=>Object.keys(be).filter(at).find(r=>be[r]===e&&t[r]?.trim()),xe=({assets:t})=>t.some(e=>tt(e,"vol"));var ro="strike",Ge=t=>t.split(`
`).map(e=>e.split("	"));function Ve([[,...t],...e]){let r=[[ro,...t],...e].map((i=[])=>i.slice(0,i.findLastIndex(Boolean)+1).join("	"));return r.slice(0,r.findLastIndex(Boolean)+1).join(`
`)}function we(t,e,r){let i=`the quote at ${t[e][0]} for the expiry ${t[0][r]}`,n=e===0?`the expiry in column ${r}`:`the strike in row ${e}`;return{row:e,column:r,name:e>0&&r>0?i:n}}var Ct=t=>/[:=]/.test(t);function Tt({asOf:t},e,r,i){let n=We(i);if(Number.isNaN(n))return e.number(r,i,y.maturity);e.hasDates=!0;let s=n-e.day("asOf",t);return s<0?e.refuse(r,`${i} is before the valuation date, ${t}.`):s/Y}var Ar=(t,e,r,i,n)=>ht(r,!0).map(([s,o=""],a)=>[t.inCell(e,{row:a,column:0},()=>i(s)),t.inCell(e,{row:a,column:1},()=>n(o))]),ye=(t,e,r,i)=>ht(r,!1).flat().filter(Boolean).map(
(n,s)=>t.inCell(e,{row:s,column:0},()=>i(n)));function Cr(t,e,r,i,n){let s=Ar(e,r,i,o=>Tt(t,e,r,o),n);return{times:s.map(([o])=>o),values:s.map(([,o])=>o)}}var zi=(t,e,r)=>ye(e,r,t[r],i=>Tt(t,e,r,i));function qi(t,e){return t.exercise!=="bermudan"?t.exercise==="american"?t.exercise:void 0:{times:zi(t,e,"exerciseTimes")}}function Gi(t,e){let{averageOf:r,fixings:i,averageStart:n,pastFixings:s}=t;if(r===
"none")return;let o=ye(e,"pastFixings",s,a=>e.number("pastFixings",a,y.signed));return{...ve(t)?{count:Number(i),...n.trim()&&{start:Tt(t,e,"averageStart",n)}}:{times:zi(t,e,"fixings")},...o.length>0&&{past:o},...r==="strike"&&{of:r}}}var ve=({fixings:t})=>/^\s*\d+\s*$/.test(t);function Vi({assets:t},e){let r=t.map(({quantoRate:i="",quantoVol:n="",quantoCorrelation:s=""},o)=>(i+n+s).trim()?{rate:e.
number(`quantoRate[${o}]`,i,y.rate),vol:e.percentage(`quantoVol[${o}]`,n,y.vol,.005),correlation:e.number(`quantoCorrelation[${o}]`,s,y.correlation)}:null);return r.some(Boolean)?r:void 0}var Yi={spots:["spot","spots"],weights:["weight","weights"],vols:["volatility","volatilities"],dividends:["dividend","dividends"],yields:["yield curve"],initial:["initial level","initial levels"],quanto:["currency","currencies"],quantoRate:["own rate"],quantoVol:["FX volatility"],quantoCorrelation:["FX correlation"],fixings:["fixings to come"],averageStart:["average's start"],pastFixings:["past fi\
xings"],exerciseTimes:["exercise dates"],asOf:["valuation date"],level:["basket level"]},io={"average times":"fixings","average count":"fixings","average start":"averageStart","average past":"pastFixings","exercise times":"exerciseTimes","quanto rate":"quantoRate","quanto vol":"quantoVol","quanto correlation":"quantoCorrelation"},Tr=(t,e,r)=>`${j(t,e)} and ${j(t,r)}`;function ct(t,e,r){let i=r.split(
/[.[\]]+/).filter(Boolean),n=i.filter(M=>Number.isNaN(Number(M))),s=i.map(Number).filter(Number.isInteger);if(n[0]==="correlation")return oo(t,r,s);let o=so(t,n,s[0]);if(o)return o;let a=Number.isInteger(Number(i[1]))&&s[0]<t.assets.length,[c,l]=a?s:[void 0,...s],m=(c===void 0?void 0:tt(t.assets[c],n[0].slice(0,-1)))??io[n.join(" ")]??n[0],u=c===void 0?m:`${m}[${c}]`,[f,g=f]=Object.hasOwn(Yi,m)?Yi[m]:
[m],h=m==="fixings"&&ve(t)?"number of fixings":f,x=m==="dividends"&&typeof e.draft.dividends[c??0]=="object",S=c===void 0?g===f?h:g:`${x?g:h} of ${j(t,c)}`;if(l===void 0)return{key:u,name:S,asset:c};if(m==="surface"){let M=t.assets[c??0].surface??"";return{key:u,name:S,asset:c,cell:no(M,e,u,n,s)}}let A=["values","amounts","bids","asks"].includes(n[1])?1:0;return{key:u,name:S,asset:c,cell:{row:e.sortedRows.
get(u)?.[l]??l,column:A}}}function no(t,{sortedRows:e},r,[,i,n],[,s,o]){let[a,c]=[Ge(t),e.get(r)?.[s]??0],l=e.get(`${r} ${c}`)?.[o];if(l)return we(a,l,n==="strikes"?0:c);let p=`the smile for the expiry ${a[0][c]}`;return{...we(a,0,c),...i==="smiles"&&{name:p}}}function so(t,e,r){let i=St(e[0])?e[0]:e.slice(0,2).join("."),n=i==="barrier.monitoring"&&t[i]==="dates"?"barrier.dates":i;if(!St(n))return;
let s=r!==void 0&&Ot(n,t[n]??"");return{key:n,name:Z[n][0],...s&&{cell:{row:r,column:0}}}}function oo(t,e,[r,i=r+1]){if(!(t.assets[r]&&t.assets[i]))return{key:e,name:"correlation"};let n=r===i?`${j(t,r)} with itself`:Tr(t,r,i);return{key:e,name:`correlation of ${n}`,pair:n}}var Hi={asOf:["Book's valuation date"],assets:["Chain's asset"],chains:["Chains"],confidence:["Confidence"],expiry:["Chain's expiry"],history:["Closing prices"],market:["Open a market"],rates:["Par yields"],spots:["Chain's spot"],window:["Most days"],columns:["How to read the file"],correlation:["Correlation file"],dateOrder:["Order of dates"],decimal:["Decimal mark"],sheet:["Sheet"],nearestCorrelation:[
"Use the nearest valid matrix"],spotShifts:["Spots","spotMove"],volShifts:["Volatilities","volMove"],correlationShifts:["Correlations","correlationMove"],days:["Time passing","daysOn"],paths:["Paths","paths"],dates:["Dates","exposureDates"],horizon:["Horizon","horizon"],quantiles:["Quantile","quantile"],hazardRate:["Hazard rate","hazardRate"],recovery:["Recovery","recovery"],otherCorrelation:["Oth\
er correlation","otherCorrelation"]},Mr=t=>`“${Hi[t]?.[0]??t}”`,Ki=t=>Hi[t]?.[1];function ke({kind:t,field:e,message:r,parts:i},n){if(!i)return r;if(n&&t==="out-of-domain"){let{name:s}=ct(n.form,n.reading,e);return`the model ${n.form.model} does not cover the ${s} as given; the Model panel says what it covers`}return n||Ki(e)?Rr(i,n):i.map(([s,o])=>s==="setting"?Mr(o):o).join("")}function Rr(t,e){let r,i=({form:o,reading:a},c)=>{let l=r;return r=ct(o,a,c),r.cell?`${r.cell.name??
`row ${r.cell.row+1}`}${l?.key===r.key?"":` of the ${r.name}`}`:`the ${r.name}`},n=o=>{let a=r?.asset??-1,{surface:c,smileUnit:l}=e?.form.assets[a]??{},m=(c?/\n[^\t]*%/.test(c):l)&&e?.reading.draft.spots[a];return m?Xi(o/m):q(o)},s={words:o=>o,setting:Mr,path:o=>e?i(e,o):o,fraction:o=>Xi(Number(o)),years:o=>ao(Number(o),e),strike:o=>n(Number(o)),notation:()=>""};return t.map(([o,a])=>s[o](a)).join(
"")}var Xi=t=>`${q(100*t)}%`;function ao(t,e){let i=(e&&(e.reading.hasDates||e.form.maturityUnit==="date")?new P().day("",e.form.asOf):Number.NaN)+t*Y;return Math.abs(i-Math.round(i))<1e-5&&Math.abs(i)<1e6?Nt(Math.round(i)):`${q(t)} ${t===1?"year":"years"}`}function Ji(t,e,r){let[,i=t.field]=t.parts?.find(([o])=>o==="path")??[],{key:n,cell:s}=ct(e,r,i);!t.parts&&r.problems.has(t.field)||(r.problems.
set(n,ke(t,{form:e,reading:r})),s&&r.wrongCells.set(n,[s]))}function Ye({fault:t,reading:e},r,i,n){return t?.parts&&i===e.problems&&i.size===1?`${i.get(n)}`:`${r}: ${i.get(n)}`}function d(t,e={},...r){let i=document.createElement(t);for(let[n,s]of Object.entries(e))typeof s=="function"?i.addEventListener(n,s):i.setAttribute(n,String(s));return i.append(...r),i}function k(t,e){if(t.textContent===e)return;let r=e&&t.firstChild?t.firstChild:t;r.textContent=e}function v(t,e,r){t.getAttribute(e)!==r&&t.setAttribute(e,r)}var b=(t,e)=>t.toggleAttribute("hidden",!e),co=0,H=()=>`\
n${++co}`,T=(t,e)=>d("button",{type:"button",click:e},t),et=(t,e,...r)=>d("section",{class:"card"},d("div",{class:"bar"},d("h2",{},t),...e),...r),Qi=(t,e)=>d("div",{class:"scroller",role:"group",tabindex:0,"aria-label":t},e);function G(t,e){let r=d("input",{type:"text",autocomplete:"off",spellcheck:"false",input:()=>t(r.value),...e});return r}var Mt=t=>d("div",{class:t.type==="textarea"?"fit wraps":"fit"},t),Ir=t=>t.replace(/\d/g,"0");function B(t,e,r){t.value!==e&&(t.value=e),v(t,"aria-invalid",String(r)),t.parentElement?.classList.contains("fit")&&v(t.parentElement,"data-text",Ir(e||t.placeholder))}function R(){let t=d(
"p",{id:H(),class:"remark","aria-live":"polite"});return{node:t,say:(r,i)=>{k(t,r||i||""),t.classList.toggle("problem",!!r)}}}function Q(t,e){let{label:r,entry:i,within:n=h=>h,unit:s="",placeholder:o,aside:a}=e,{problem:c=()=>t.reading.problems.get(i)}=e,{hint:l=()=>t.reading.hints.get(i)}=e,[p,m,u]=[H(),H(),R()],f=G(h=>t[a?"adjust":"edit"](x=>{n(x)[i]=h}),{id:p,type:e.type??"text","aria-described\
by":`${m} ${u.node.id}`,paste:D(t,{entry:i})}),g=d("span",{id:m,class:"unit"});return t.watch(()=>{let h=c();k(g,Zi(s)),o&&v(f,"placeholder",Zi(o)),B(f,n(t.form)[i]??"",!!h),u.say(h,l())}),jr(r,f,g,e.below??"",u.node)}function jr(t,e,r,...i){let n=d("div",{class:"box"},e.type==="date"?e:Mt(e),r);return d("div",{class:"field"},d("label",{for:e.id},t),n,...i)}var Zi=t=>typeof t=="string"?t:t();function Vt(t,e){
let r=d("p",{class:"notice",role:"status"});return t.watch(()=>k(r,t.notices.get(e)??"")),r}var tn=[];function K(t,e){return typeof t!="number"||!Number.isFinite(t)?"–":(tn[e]??=new Intl.NumberFormat("en-US",{minimumFractionDigits:e,maximumFractionDigits:e,signDisplay:"negative"}),tn[e].format(t))}var Rt=(t,e=2)=>typeof t=="number"&&Number.isFinite(t)?`${K(100*t,e)}%`:"–";function Se(t,e){let r=t>0?Math.round(Math.log10(t)):0;return Math.min(Math.max(e-r,0),20)}var Oe=(t,e)=>K(t,Math.
max(Se(e,6),2));function en(t,e,r){if(!(e>0))return[Oe(t,r),""];let i=Math.min(Math.max(-Math.floor(Math.log10(e)),0),20),n=10**-i;return[K(t,i),`± ${K(n*Math.ceil(e/n-1e-9),i)}`]}function He(t){let e=Math.max(0,...t.map(i=>Math.abs(i||0))),r=Math.min(Se(e,3),10);return i=>K(i,r)}function lo(t){return t&&Math.abs(t)<1e-7?t.toExponential(2):He([t??null])(t)}function rn(t){let e=He(t),r=Math.max(0,
...t.map(n=>Math.abs(n||0))),i=100*10**-Math.min(Se(r,3),10);return n=>n&&Math.abs(n)<i?lo(n):e(n)}var wc=(t,e,r)=>Math.min(Math.max(Math.ceil(Math.log10(5*Math.abs(t)/e))||0,r),12);function nn(t){return t>=1e3?`${K(t/1e3,1)} s`:t>=1?`${K(t,t<10?1:0)} ms`:t>0?`${K(1e3*t,0)} µs`:"under 1 ms"}var $c=()=>new Promise(t=>setTimeout(t,120)),sn;function Nc(){return sn??=new Promise(t=>{setTimeout(t,3e3);for(let e of["pointerdown","keydown","input","drop","scroll"])addEventListener(e,t,{once:!0,capture:!0})}),sn}var Ke=class{fault;#e;#t;#r=new AbortController;#i;#n="idle";#a=R();#o={text:""};#s=!1;#c=T("Cancel",()=>this.#n==="running"?this.#d():this.#p());node=d("div",{class:"job"},this.#a.node,
this.#c);constructor(e,r){this.#e=e,this.#t=r,this.clear(),e.lifetime.addEventListener("abort",()=>this.clear()),e.watchShowing(i=>{i&&this.#n==="hidden"?this.#p():!i&&this.#n==="running"&&!this.#i?.isAsked&&this.#u("hidden")})}say(e){this.#l({text:e})}count(e){this.#n==="running"&&this.#l({text:e,isCount:!0})}progress(e){this.count(`${this.#i?.doing} ${Rt(1-e,0)} to go.`)}clear(e=""){this.#u("idl\
e",e),this.#i=void 0}run(e,r){return this.#m({doing:e,work:r,isAsked:!0})}runUnasked(e,r){return this.#m({doing:e,work:r,isAsked:!1})}#d(){this.#u("cancelled","Cancelled.")}#p(){this.#i&&this.#m(this.#i)}#u(e,r=""){this.#r.abort(),this.#n=e,this.fault&&this.#e.redraw(),this.fault=void 0,this.say(r)}#l(e){this.#o=e,!this.#s&&(this.#s=!0,queueMicrotask(()=>{this.#s=!1;let{text:r,isProblem:i,isCount:n}=this.#o;
v(this.#a.node,"aria-live",n?"off":"polite"),this.#a.say(i?r:void 0,r),k(this.#c,this.#n==="cancelled"?"Run again":"Cancel"),b(this.#c,this.#n==="running"||this.#n==="cancelled")}))}async#m(e){this.#u("running",e.doing),[this.#i,this.#r]=[e,new AbortController];let{signal:r}=this.#r;try{let i=await e.work(r);r.aborted||this.clear(i??"")}catch(i){if(r.aborted)return;this.clear(),this.fault=kt(i);let n=this.#t?.
isOption()?this.#e:void 0;this.#l({text:ke(this.fault,n),isProblem:!0}),this.#e.redraw()}}};var It,on="the code for barriers and notes did not load";async function an(){return It??=await import("./notes-NWBDTOWY.js"),It}async function cn(t,e){It||t.suspend();let r=It??await an().catch(()=>{});t.edit(i=>{if(!r)throw new Error(on);e(r,i)})}function ln(t,e){let r=d("div",{class:"term-part"}),i="unused",n=()=>an().then(()=>t.redraw(),()=>r.replaceChildren(d("p",{class:"remark problem"},
`${on}.`),T("Try again",n)));return t.watch(()=>{b(r,_(t.form)),!(i==="mounted"||!_(t.form))&&(It?r.replaceChildren(...e(It)):i==="unused"&&n(),i=It?"mounted":"loading")}),r}var Yt;async function Fr(){return Yt??=await import("./late-2OYSCGGW.js"),Yt}function rt(t,e,r,i=()=>!0){if(Yt&&i())return r(Yt);let n="waiting",s=d("div",{class:"job"},d("p",{class:"remark problem"},"The code for this part did not load."),T("Try again",o));function o(){n="loading",Fr().then(()=>t.redraw(),()=>e.append(s))}let a=()=>setTimeout(()=>n==="waiting"&&t.status!=="loading"&&o());return t.
watch(()=>{n!=="mounted"&&(b(e,i()),i()&&(Yt?(n="mounted",e.replaceWith(r(Yt))):n==="waiting"&&a()))}),e}function po({key:t,code:e,ctrlKey:r,metaKey:i,altKey:n,shiftKey:s,isComposing:o}){if(!(r||i)||n||o)return;let a=/^[a-z]$/i.test(t)?t.toUpperCase():e.replace("Key","");return a==="Z"?s?"redo":"undo":a==="Y"&&r&&!s?"redo":void 0}function dn(t,e){let r=(n,s)=>t.addEventListener(n,s,{capture:!0,signal:e.lifetime}),i=(n,s)=>{n.preventDefault(),e[s]()};r("keydown",n=>{let s=po(n);s&&i(n,s)}),r("beforein\
put",n=>{let{inputType:s,target:o}=n;s==="historyUndo"?i(n,"undo"):s==="historyRedo"?i(n,"redo"):(s==="insertFromPaste"||o.selectionStart!==o.selectionEnd)&&e.endStep()}),r("input",n=>e.noteInput(n)),r("change",({target:n})=>n.type==="range"&&e.endStep()),r("focusout",()=>e.endStep())}var Xe=1,pn={...le,..._e,maturityUnit:["years","date"],averageOf:["none","price","strike"],exercise:["european","american","bermudan"],weightUnit:["units","percent"],correlationForm:["single","chain","matrix"],sticky:zt,heatAcross:Er,heatUp:Er},uo=`id kind payoff strike maturityUnit maturity expiry asOf rate weightUnit level assets
  correlationForm correlation chain matrix model quote heatAcross heatUp spotMove volMove correlationMove
  daysOn paths quantile hazardRate recovery otherCorrelation`.split(/\s+/);function mo(t){let e={...gt(),...t};return{...e,bookRisk:{...kr(e),...t.bookRisk}}}function fo(t,e,r){if(uo.includes(e))return!1;let i=e==="bookRisk"?kr(t):Reflect.get(gt(),e);return JSON.stringify(r)===JSON.stringify(i)}var mn=t=>({version:Xe,...Object.fromEntries(Object.entries(structuredClone(t)).filter(([e,r])=>!fo(t,e,
r)))});function fn(t){let{version:e,...r}=Object(t);if(e!==Xe){let s=e>Xe?"update deep-basket":"pass what save() returned";throw J("state",`has version ${e}, and this release reads ${Xe}: ${s}`)}let i=mo(structuredClone(r)),n=Object.keys(i).find(s=>!gn(i,s));if(n)throw J("state",`has an unknown or damaged entry, “${n}”`);return i}var jt=t=>typeof t=="string",Ee=(t,e,r)=>Array.isArray(t)&&t.length===
e&&t.every(r),Lr=t=>typeof t=="object"&&t!==null&&!Array.isArray(t),hn=(t,e)=>Object.hasOwn(pn,t)?pn[t].includes(e):jt(e),un=t=>Lr(t)&&Object.entries(t).every(([e,r])=>hn(e.split(" ")[2],r));function ho(t){if(!Lr(t))return!1;let e=Object.keys(_i(t));return e.length===Object.keys(t).length&&e.every(r=>gn(t,r))}function gn(t,e){let r=t[e],i=t.assets?.length,n=t.correlationForm!==e&&Ee(r,0,jt);switch(e){case"\
assets":return i>=1&&i<=vt&&Ee(r,i,s=>At.every(o=>jt(s?.[o]))&&Ui.every(o=>jt(s[o]??""))&&(s.smileUnit??"percent")==="percent"&&un(s.aside??{}));case"bookRisk":return Object.entries(r).every(([s,o])=>Object.hasOwn(Gt,s)&&jt(o));case"aside":return un(r);case"otherInputs":return Lr(r)&&Object.values(r).every(ho);case"chain":return n||Ee(r,i-1,jt);case"matrix":return n||Ee(r,i,s=>Ee(s,i,jt));default:
return(Object.hasOwn(gt(),e)||pe.some(s=>s===e))&&hn(e,r)}}function lt(t,{label:e,labels:r,chosen:i,choose:n}){let s=H(),o=Object.keys(r).map(a=>{let c=d("input",{type:"radio",name:s,change:()=>n(a)});return t.watch(()=>{c.checked=i()===a}),d("label",{},c,r[a])});return d("div",{class:"segmented",role:"radiogroup","aria-label":e},...o)}function go(t,{label:e,labels:r,chosen:i,choose:n}){let s=d("select",{"aria-label":e,change:()=>n(s.value)});return s.append(
...Object.entries(r).map(([o,a])=>new Option(a,o))),t.watch(()=>{s.value!==i()&&(s.value=i())}),s}function $e(t,e){let r=Object.assign(go(t,e),{id:H()});return d("div",{class:"field"},d("label",{for:r.id},e.label),r)}var Ht=(t,e,r)=>d("div",{class:"bar"},d("h3",{},e),lt(t,r));function Kt(t){let e=t.map(i=>i.appendChild(d("div",{class:"fit"}))),r=t.map(()=>0);return i=>{let n=t[0].closest("table")?.matches(":focus-within");for(let[s,o]of e.entries()){let a=i.map(p=>p[s].value||p[s].placeholder),c=a.reduce((p,m)=>Math.max(p,m.length),0);if(n&&c<r[s])continue;r[s]=c;let l=a.filter(p=>p.length===c||/^\p{L}/u.test(p));v(o,"data-text",[...new Set(l.map(Ir))].join(`
`))}}}function Xt(t){if(!["ArrowUp","ArrowDown","Enter"].includes(t.key)||t.isComposing)return;t.preventDefault();let e=t.target,r=e.closest("td, th").cellIndex,i=[...e.closest("table")?.rows??[]].flatMap(s=>s.cells[r]?.querySelector("input, textarea")??[]),n=i[i.indexOf(e)+(t.key==="ArrowUp"?-1:1)];n?.focus(),n?.select()}var Je=t=>d("button",{type:"button",class:"quiet",click:({detail:e})=>e<=1&&
t(),keydown:e=>e.repeat&&e.key==="Enter"&&e.preventDefault()},"×");var dt=(t,e="")=>d("th",{scope:"col"},t," ",d("span",{class:"unit"},e));function xn(t,e,r){let i=e.map(c=>dt(c.label,c.unit)),[n,s]=[d("tbody"),d("tfoot")],o=d("table",{class:e.length>6?"results long":"results"},d("thead",{},d("tr",{},...i)),n,s),a=(c,l)=>{bn(n,c,r),bn(s,l?[l]:[])};return{node:Qi(t,o),set:a}}function bn(t,e,r){let i=[...t.rows];for(let n of i.splice(e.length))n.remove();for(let[n,
s]of e.entries()){let o=i[n]??t.appendChild(bo(s,r&&(()=>r(n))));for(let[a,c]of s.entries())k(o.cells[a].firstElementChild??o.cells[a],c)}}var bo=(t,e)=>d("tr",{},d("th",{scope:"row"},e?T("",e):""),...t.slice(1).map(()=>d("td")));var Ur=t=>t.reduce((e,r)=>e+r,0),Qe=t=>ue(t).level,Ze=t=>ue(t).size,it=t=>Ze({...t,spots:t.initial??t.spots}),tr=t=>Ze({payoff:"arithmetic",weights:t,spots:t.map(()=>1)}),Ft=({weights:t})=>t.some(e=>e<0),Kc=({payoff:t,weights:e})=>t==="geometric"?Ur(e):1;function Lt(t,e,r){t.aside={...t.aside,[e]:r}}function bt(t,e){let{[e]:r,...i}=t.aside??{};return Object.keys(i).length>0?t.aside=i:delete t.aside,r}function Pr(t){let e=JSON.stringify(t),r=2166136261;for(let i=0;i<e.length;i++)r=Math.imul(r^e.charCodeAt(i),16777619);return(r>>>0).toString(36)}function pt(t,[e,r],i){if(e===r)return;let n=t.map(s=>{yn(s,e);let o=yn(s,r);return{part:s,kept:o,left:_r(
s),isUnedited:o?.written===wn(s)}});i();for(let{part:s,kept:o,left:a,isUnedited:c}of n){let l=o&&(c||!s.isCarried);l&&xo(s,o.texts),!c&&Pr(a)!==Pr(_r(s))&&wo(s,e,a,l?"":wn(s))}}var _r=({holders:t})=>t.map(([e,r])=>r.map(i=>e[i])),wn=t=>Pr([_r(t),t.dependsOn?.()]);function xo({holders:t},e){for(let[r,[i,n]]of t.entries()){let s=e[r].every(o=>o===void 0);for(let[o,a]of n.entries()){let c=s?"":e[r][o];
c===void 0?delete i[a]:i[a]=c}}}function wo({name:t,holders:e},r,i,n){Lt(e[0][0],`${t} ${r}`,n);for(let[s,[o,a]]of e.entries())for(let[c,l]of i[s].entries())l!==void 0&&Lt(o,`${t} ${r} ${a[c]}`,l)}function yn({name:t,holders:e},r){let i=bt(e[0][0],`${t} ${r}`),n=e.map(([c,l])=>l.map(p=>bt(c,`${t} ${r} ${p}`))),[s,...o]=n.map(c=>c.some(l=>l!==void 0));return i!==void 0&&s&&(o.length===0||o.includes(
!0))?{written:i,texts:n}:void 0}var Ut=["bids","values","asks"],er=({smileUnit:t},e,r,i,n)=>t==="percent"||n.includes("%")?r.number(i,n,{...y.amount,unit:"percent"})*e:r.number(i,n,y.amount);function vn(t,e,r){let i=s=>t.percentage(e,s,y.vol,.015),n=r.split("/");return n.length===1||n.length>3?[null,i(r),null]:(n.length===2&&n.splice(1,0,""),n.map(s=>s.trim()?i(s):null))}function kn(t,e,r){t.sort((a,c)=>a.strike-c.strike),e.sortedRows.
set(r,t.map(({row:a})=>a));let[i,n,s]=Ut.map((a,c)=>t.map(({sides:l})=>l[c])),o=Object.entries({values:n,bids:i,asks:s}).filter(([,a])=>a.some(c=>c!==null));return{strikes:t.map(({strike:a})=>a),...o.length>0?Object.fromEntries(o):{values:n}}}function Sn(t,e,r,i){let n=Ar(r,i,t.smile??"",s=>er(t,e,r,i,s),s=>vn(r,i,s));return kn(n.map(([s,o],a)=>({row:a,strike:s,sides:o})),r,i)}function On(t,e,r,i,n){
let s=Ge(e),o=(l,p,m)=>i.inCell(n,we(s,l,p),()=>m(s[l][p]??"")),a=new Map;for(let[l,p]of s.entries()){let m;for(let u=1;l>0&&u<p.length;u++){if(!p[u].trim())continue;m??=o(l,0,g=>er({},r,i,n,g));let f=o(l,u,g=>vn(i,n,g));a.has(u)||a.set(u,[]),a.get(u)?.push({row:l,strike:m,sides:f})}}a.size===0&&i.refuse(n,"Paste or type the quotes.");let c=Array.from(a,([l,p])=>({column:l,time:o(0,l,m=>Tt(t,i,n,m)),
smile:kn(p,i,`${n} ${l}`)})).sort((l,p)=>l.time-p.time||l.column-p.column);return i.sortedRows.set(n,c.map(({column:l})=>l)),{times:c.map(({time:l})=>l),smiles:c.map(({smile:l})=>l)}}var yo=200,xt=t=>"strikes"in Object(t),Ne=t=>"smiles"in Object(t),Dr=t=>xt(t)||Ne(t),$n=t=>Ne(t)||xt(t)&&t.strikes.length>yo,Br=({strikes:t,values:e,bids:r,asks:i})=>t.map((n,s)=>{let[o,a]=[r?.[s]??i?.[s],i?.[s]??r?.[s]];return e?.[s]??((o??Number.NaN)+(a??Number.NaN))/2}),En=t=>t[t.length>>1];function Wr(t){return Ne(t)?Wr(En(t.smiles)??Number.NaN):xt(t)?En(Br(t).filter(Number.isFinite))??Number.
NaN:typeof t=="number"?t:t.values[0]}function vo(t,e){let r=t;if(typeof r=="number")return e(r);let i=r,n=Ne(r)?[["smiles",r.smiles.map(s=>vo(s,e))]]:Ut.filter(s=>i[s]).map(s=>[s,i[s]?.map(o=>o===null?null:e(o))]);return{...r,...Object.fromEntries(n)}}function il(t,e){let r=i=>({...i,strikes:i.strikes.map(n=>n*e)});return Ne(t)?{...t,smiles:t.smiles.map(r)}:xt(t)?r(t):t}var nl=({average:t,exercise:e,
quanto:r,rate:i,vols:n,dividends:s})=>!!(t??e??r)||[i,...n,...s].some(o=>typeof o!="number");var ko={level:{unit:"percent",low:0,high:1/0},share:{unit:"percent",low:0,high:2e3}};function Nn(t,e,r){let i=t.barrier?{barrier:{}}:{};for(let n of de){let[s,o]=n.split(".");if(!(s==="barrier"?t.barrier:E(t))||n==="barrier.dates"||!t[n]?.trim())continue;let c=n==="barrier.monitoring"&&t[n]==="dates",l=So(t,e,r,c?"barrier.dates":n);i[s]=o?{...i[s],[o]:l}:l}return i}function So(t,e,r,i){let[n,s]=[t[i]??
"",Z[i][1]];if(s==="word")return n;if(s==="flag")return n==="true";if(s==="number")return r.number(i,n,y.amount);if(s==="schedule")return Ot(i,n)?{times:ye(r,i,n,c=>Tt(t,r,i,c))}:{count:r.number(i,n,{...y.amount,low:1})};if(!E(t)){let c=r.number(i,n,{...y.signed,unit:"fraction"});return n.includes("%")?c*it(e):c}let o=i==="funding"?y.rate:ko[s],a=c=>r.percentage(i,c,o,Be[s]);return Ot(i,n)?ye(r,i,
n,c=>i==="autocall.level"&&c.toLowerCase()===De?null:a(c)):a(n)}function W(t){let e=new P,r=Eo(t,e),i=(u,f,g,h)=>{let x=S=>e.percentage(u,S,y[g],h);return Ct(f)?Cr(t,e,u,f,x):x(f)},n={...t.id&&{id:t.id},kind:t.kind,...r,...t.averageOf!=="strike"&&!E(t)&&{strike:No(t,r,e)},maturity:Ao(t,e),rate:i("rate",t.rate,"rate",.0015),vols:t.assets.map((u,f)=>{let[g,h]=[tt(u,"vol"),r.spots[f]];return g?g==="smile"?Sn(u,h,e,`smile[${f}]`):On(t,u.surface??"",h,e,`surface[${f}\
]`):i(`vols[${f}]`,u.vol,"vol",.015)}),dividends:t.assets.map(({dividend:u,yields:f},g)=>f?.trim()?i(`yields[${g}]`,f,"dividend",.001):Oo(t,e,`dividends[${g}]`,u)),...t.assets.length>1&&{correlation:Co(t,e)},...An({average:Gi(t,e),exercise:qi(t,e),quanto:Vi(t,e)}),...Nn(t,r,e)},s=t.tolerance.trim()?e.number("tolerance",t.tolerance,{...y.multiple,low:-1/0}):void 0,{problems:o,hints:a,wrongCells:c,sortedRows:l,
hasDates:p}=e,m={tolerance:s,sticky:t.sticky};return{draft:n,settings:m,problems:o,hints:a,wrongCells:c,sortedRows:l,hasDates:p}}var An=t=>Object.fromEntries(Object.entries(t).filter(([,e])=>e));function Oo(t,e,r,i){if(ze(i))return Pe;if(!Ct(i))return e.percentage(r,i.trim()||"0",y.dividend,.001);let{times:n,values:s}=Cr(t,e,r,i,o=>e.number(r,o,y.amount));return{times:n,amounts:s}}function Eo(t,e){
let{assets:r,payoff:i}=t,n=r.map(({spot:p},m)=>zr(`spots[${m}]`,p,e)),s=E(t)?[...n]:void 0,o=r.some(p=>p.initial?.trim())?r.map((p,m)=>zr(`initial[${m}]`,p.initial??"",e)):s,a=t.weightUnit==="percent"?y.signedShare:y.signed,c=r.map(({weight:p},m)=>e.number(`weights[${m}]`,p,a)),l=p=>({payoff:i,spots:n,weights:p,...An({initial:o})});return t.weightUnit==="units"?l(c):l(qr($o(c,e),t,{spots:n,initial:o},
e))}function qr(t,e,{spots:r,initial:i},n){if(e.payoff==="geometric")return t;let s=zr("level",e.level,n);return Oi(t,s,i?void 0:r)}function zr(t,e,r){let i=r.number(t,e,y.signed);return i<=0?r.refuse(t,`Must be above 0, not ${i}.`):i}function $o(t,e){let r=tr(t),i=`The ${t.some(n=>n<0)?"larger side's ":""}weights add up to ${q(100*r)}%`;return Number.isFinite(r)&&!Si(r,t.length)?t.map(()=>e.refuse(
"weights",`${i}, not 100%.`)):(Math.abs(r-1)>1e-6&&e.hints.set("weights",`${i}, and are scaled to 100%.`),t.map(n=>n/r))}function No({strike:t},e,r){let i=Ft(e)?-1/0:0;return t.includes("%")?r.number("strike",t,{...y.multiple,low:i})*it(e):r.number("strike",t,{...y.amount,low:i})}function Ao({maturityUnit:t,maturity:e,expiry:r,asOf:i},n){if(t==="years")return n.number("maturity",e,y.maturity);let s=n.
day("maturity",r)-n.day("asOf",i);return s<0?n.refuse("maturity",`${r} is before the valuation date, ${i}.`):s/Y}function Co({correlationForm:t,correlation:e,chain:r,matrix:i},n){let s=(o,a)=>n.number(`correlation${o}`,a,y.correlation);switch(t){case"single":return s("",e);case"chain":return{chain:r.map((o,a)=>s(`.chain[${a}]`,o))};case"matrix":return i.map((o,a)=>o.map((c,l)=>s(`[${a}][${l}]`,c)))}}var rr=(t,{asset:e})=>e===void 0?t:t.assets[e],Qt=(t,e)=>rr(t,e)[e.list]??"";function Jt(t){let e=t.filter(r=>r.some(i=>i.trim()));return e.length===0?t[0]?.length===2?":":"":e.map(r=>r.join(": ")).join("; ")+(e.length===1?";":"")}var Ce=(t,e)=>ht(t,e===2).filter(r=>r.length>1||r[0]).map(r=>Array.from({length:e},(i,n)=>r[n]??""));function ir(t,e){return ft(t)?Ot(t,e)?"list":"number":at(t)?t:t==="p\
astFixings"||t==="exerciseTimes"?"list":t==="fixings"?ve({fixings:e})?"number":"list":t==="dividend"&&ze(e)?"future":Ct(e)?"list":"number"}function V(t,e){return tt(rr(t,e),e.list)??ir(e.list,Qt(t,e))}function Te(t,e,r){let[i,{list:n}]=[rr(t,e),e],s=at(n)?be[n]:n,o=tt(i,s);o&&o!==n&&(Lt(i,`${s} ${o}`,i[o]),delete i[o]);let[a,c]=[Qt(t,e),r].map(l=>ir(n,l));a!==c&&a!=="future"&&i[n]?.trim()&&Lt(i,`${n}\
 ${a}`,i[n]),bt(i,`${s} ${c}`),i[n]=r}function Zt(t,e,r){let[i,{list:n},s]=[rr(t,e),e,V(t,e)];if(r===s)return;let a=at(s)&&ir(n,i[n])===r&&i[n]||bt(i,`${n} ${r}`);r==="smile"&&!a&&(i.smileUnit="percent");let c=a||Cn(t,e,r);Te(t,at(r)?{...e,list:r}:e,c),i.aside?.[`${n} ${s}`]===Cn(t,e,s)&&(s==="smile"&&i.smileUnit!=="percent"||(bt(i,`${n} ${s}`),s==="smile"&&delete i.smileUnit))}function Cn(t,{list:e,
asset:r=0},i){if(i==="yields"){let{dividend:u}=t.assets[r],f=ir(e,u)==="number"?u:"0";return Jt([...Ae(t,2).map(g=>[g,f]),["",""]])}if(e==="dividend")return{number:"0",future:Pe}[i]??":";let{rate:n,vols:s,average:o}=W(t).draft;if(e==="fixings")return i==="number"?String(o?.times?.length||12):Jt(Ae(t,Math.min(o?.count??0,st),o?.start).map(u=>[u]));let a=Wr(e==="rate"?n:s[r]),c=Number.isFinite(a)?ot(
a):"";if(i==="number")return c;let[l,p]=[["80","90","100","110","120"],Ae(t,2)];if(i!=="surface")return Jt([...(i==="smile"?l:p).map(u=>[u,c]),["",""]]);let m=l.map(u=>[`${u}%`,...p.map(()=>c)]);return Ve([["",...p],...m])}function Ae(t,e,r=0){let{maturity:i}=W(t).draft;if(!(i>r))return[];let n=new P().day("",t.asOf);return Array.from({length:e},(s,o)=>{let a=r+(i-r)*(o+1)/e;return t.maturityUnit===
"date"?Nt(n+Math.round(a*Y)):o===e-1?String(i):q(a)})}function Tn(t,e,r){let i=t.assets[e],n=W(t).draft.spots[e],s=c=>{let l=er(i,n,new P,"",c);return fe(r==="percent"?100*l/n:l)};pt([{...{name:"strikes",isCarried:!0,dependsOn:()=>Ce(i.smile??"",2).every(([c])=>c)&&i.spot},holders:[[i,["smile"]]]}],[i.smileUnit??"price",r],()=>{let c=Ce(i.smile??"",2).map(([l,p])=>[s(l),p]);i.smile=Jt([...c,["",""]]),
r==="percent"?i.smileUnit=r:delete i.smileUnit})}var In=["strike","barrier.lower","barrier.upper"],Mn="basket mean payoff",te=(t,e,r)=>[[t,e],...r?t.assets.map(i=>[i,r]):[]];function nr(t,e){for(let[r,i]of t.assets.entries())i.weight=fe(e[r])}function jn(t){let e=tr(t);return t.map(r=>100*r/e)}var Fn=({assets:t})=>t.map(({weight:e})=>new P().number("",e,{...y.signed,unit:"percent"}));function Ln(t,e){if(e===t.weightUnit)return;let{draft:r}=W(t),
{payoff:i,spots:n,weights:s,initial:o}=r;if(e==="units"){let a=s.every(Number.isFinite);nr(t,a?s:qr(Fn(t),t,r,new P))}else if(i==="geometric"){let a=s.map(c=>100*c);nr(t,a)}else{let a=s.map((c,l)=>c*(o?1:n[l]));nr(t,jn(a)),it(r)>0&&(t.level=q(it(r)))}t.weightUnit=e}function Un(t,e){let n={name:"weights",holders:te(t,["level"],["weight"]),isCarried:!0,dependsOn:()=>t.assets.every(({weight:s})=>s)&&
[t.payoff,t.assets.map(({spot:s,initial:o})=>[s,o])]};pt([n],[t.weightUnit,e],()=>Ln(t,e))}function Pn(t){let e=jn(Fn(t));e.every(Number.isFinite)&&nr(t,e)}function Gr(t,e){let{draft:r}=W(t);for(let i of In){let s=new P().number("",t[i]??"",y.signed)/it(r);(i!=="strike"||Number.isFinite(r.strike))&&Number.isFinite(s)&&(t[i]=`${q(100*s)}%`)}if($({payoff:e})){for(let i of t.assets)Object.assign(i,{weight:"\
100",initial:i.initial?.trim()||i.spot});t.weightUnit="units"}else Ln(t,"percent");t.payoff=e}function To(t,e){let r=$({payoff:e})?"1":q(100/t.assets.length);for(let i of t.assets)i.weight=r;Object.assign(t,{weightUnit:$({payoff:e})?"units":"percent",level:"1"})}function Mo(t,e){let r=te(t,["weightUnit","level"],["weight"]),i={name:`${t.noteKind??"note"}-weights`,holders:r,isCarried:!1},[n,s]=[t,{
payoff:e}].map(o=>$(o)?"extreme":"mean");pt([i],[n,s],()=>To(t,e)),t.payoff=e}function _n(t,e){if(E(t))return Mo(t,e);let r={name:"strike",holders:te(t,In.filter(s=>s in t)),isCarried:!0},n={name:"basket",holders:te(t,["weightUnit","level"],["weight","initial"]),isCarried:!1};if($({payoff:e})&&!$(t))t.payoff==="geometric"&&Lt(t,Mn,t.payoff),pt([n,r],["mean","extreme"],()=>Gr(t,e));else if($(t)&&!$(
{payoff:e})){let s=bt(t,Mn)?"geometric":"arithmetic";pt([n,r],["extreme","mean"],()=>Gr(t,s))}if(!$({payoff:e})){let o={name:"shares",holders:te(t,["weightUnit","level"],["weight"]),isCarried:!0};pt([o,r],[t.payoff,e],()=>Gr(t,e))}t.payoff=e}function Dn(t,e){let r=Ae(t,4).slice(0,-1).join("; ");e==="bermudan"?t.exerciseTimes||=r:t.exerciseTimes===r&&(t.exerciseTimes=""),t.exercise=e}function Bn(t,e){
let r=W(t).draft.maturity;e==="date"&&(t.asOf||=Nt(Li()));let s={name:"maturity",holders:te(t,["maturity","expiry"]),isCarried:!0,dependsOn:()=>t[t.maturityUnit==="date"?"expiry":"maturity"]&&t.asOf};pt([s],[t.maturityUnit,e],()=>{let o=new P().day("",t.asOf)+Math.round(r*Y);e==="date"?t.expiry=Number.isNaN(o)?"":Nt(o):t.maturity=fe(r),t.maturityUnit=e})}function Wn(t,e){let r=t.correlationForm;e!==
r&&(e!=="single"&&t[e].length===0&&Object.assign(t,{[e]:Rn(t,e)}),t.correlationForm=e,r!=="single"&&JSON.stringify(t[r])===JSON.stringify(Rn(t,r))&&(t[r]=[]))}function Rn({assets:t,correlationForm:e,correlation:r,chain:i,matrix:n},s){let o=(c,l)=>e==="single"?r:e==="matrix"?n[c][l]:Nr(i.slice(Math.min(c,l),Math.max(c,l))),a=[...t.keys()];return s==="chain"?a.slice(1).map(c=>o(c-1,c)):a.map(c=>a.map(
l=>c===l?"1":o(c,l)))}function ee(t,e,r,...i){let n=d("details",{},d("summary",{},e),...i),s=!1;return t.watchChanges(()=>[r()],()=>{r()&&(s=n.open),n.open=r()||n.open&&(s||n.matches(":focus-within"))}),n}var re={label:"Time",unit:"years or date"},zn={label:"Volatility",unit:"%"},ie="Give each time in years, or as a date like 2027-03-19.",Vr=t=>typeof t=="object"&&"times"in t&&"values"in t?{marks:"line",xs:t.times,xUnit:"y",ys:t.values.map(Gn),yUnit:"%"}:void 0,qn=(t,e)=>t&&{marks:"ticks",xs:t,xUnit:"y",span:[0,e]},Gn=t=>100*t,sr={rate:{title:"Rate curve",word:"curve",columns:[re,{label:"Zero rate",
unit:"%"}],help:ie,key:()=>"rate",sketch:({rate:t})=>Vr(t)},vol:{title:"Volatility curve",word:"curve",columns:[re,zn],help:`Implied volatilities by expiry. ${ie}`,key:t=>`vols[${t}]`,sketch:({vols:t},e)=>Vr(t[e])},smile:{title:"Smile",word:"smile",columns:[{label:"Strike",unit:({assets:t},e)=>t[e].smileUnit?"% of spot":"price"},zn],help:"Implied volatilities at the option's maturity, in any order\
. 24/26 is a bid and an ask.",key:t=>`smile[${t}]`,sketch:({vols:t,spots:e},r,{assets:i})=>{let n=t[r];if(!xt(n))return;let[s,o]=i[r].smileUnit?[100/e[r],"%"]:[1,""];return{marks:"line",xs:n.strikes.map(c=>s*c),xUnit:o,ys:Br(n).map(Gn),yUnit:"%"}}},yields:{title:"Yield curve",word:"curve",columns:[re,{label:"Yield",unit:"%"}],help:`Each yield runs from today to its time. ${ie}`,key:t=>`yields[${t}\
]`,sketch:({dividends:t},e)=>Vr(t[e])},dividend:{title:"Cash dividends",word:"cash",columns:[re,{label:"Amount",unit:"per unit"}],help:`Amounts by ex-date. ${ie}`,key:t=>`dividends[${t}]`,sketch:({dividends:t,maturity:e},r)=>{let i=t[r];if(!(typeof i!="object"||!("amounts"in i)))return{marks:"bars",xs:i.times,xUnit:"y",ys:i.amounts,span:[0,e]}}},fixings:{title:"Fixings to come",word:"dates",columns:[
re],help:ie,key:()=>"fixings",sketch:({average:t,maturity:e})=>qn(t?.times,e)},pastFixings:{title:"Past fixings",word:"levels",columns:[{label:"Level",unit:"of the basket"}],help:"Leave this empty if the average has not begun.",key:()=>"pastFixings",sketch:({average:t})=>t?.past&&{marks:"line",xs:t.past.map((e,r)=>r+1),ys:t.past}},exerciseTimes:{title:"Exercise dates",word:"dates",columns:[re],help:`${ie}\
 The option can always be exercised at maturity too.`,key:()=>"exerciseTimes",sketch:({exercise:t,maturity:e})=>qn(typeof t=="object"?t.times:void 0,e)}};var Vn="http://www.w3.org/2000/svg",Ro=new Intl.NumberFormat("en-US",{maximumSignificantDigits:5});function Hn(t){let e=document.createElementNS(Vn,"svg");e.setAttribute("viewBox","0 0 100 100"),e.setAttribute("preserveAspectRatio","none");let[r,i]=["lines","dots"].map(p=>{let m=e.appendChild(document.createElementNS(Vn,"path"));return m.classList.add(p),m}),[n,s,o,a]=[d("span"),d("span"),d("span"),
d("span")],c=d("div",{class:"sketch",role:"img","aria-label":`${t}, as a plot`},d("div",{class:"ys"},n,s),e,d("div",{class:"xs"},o,a));return{node:c,draw:p=>{let m=(p?.xs??[]).map((C,L)=>[C,p?.ys?p.ys[L]:1]).filter(C=>C.every(Number.isFinite));if(b(c,m.length>0),!p||m.length===0)return;let{marks:u,xUnit:f="",yUnit:g="",span:h=[]}=p,x=Yn([...m.map(([C])=>C),...h.filter(Number.isFinite)]),S=Yn([...m.
map(([,C])=>C),...u==="line"?[]:[0]]),A=m.map(([C,L])=>`${x.place(C)} ${100-S.place(L)}`),M=A.map(C=>`M${C}V100`);v(r,"d",u==="line"?`M${A.join("L")}`:M.join("")),v(i,"d",A.map(C=>`M${C}h0`).join("")),v(c,"data-marks",u);for(let[C,L,I]of[[o,x.least,f],[a,x.most,f],[s,S.least,g],[n,S.most,g]])k(C,Ro.format(L)+I);b(s,S.least<S.most),b(a,x.least<x.most)}}}function Yn(t){let[e,r]=[Math.min(...t),Math.
max(...t)];return{least:e,most:r,place:n=>r>e?100*(n-e)/(r-e):50}}var Yr=class{cells=[];ofEntry=[];#e;#t;constructor(e){this.#t=e}follow(e){e!==this.#e&&(this.#e=z()?e:void 0,this.cells=z()?Ce(e,this.#t):[],this.ofEntry=[...this.cells.keys()],this.#r())}edit(e){e(this.cells),this.#r();let r=Jt(this.cells),i=[...this.cells.keys()].filter(o=>!Kn(this.cells[o]));this.ofEntry=i.length>0?i:[0];let n=i.map(o=>this.cells[o].map(a=>a.trim())),s=i.length===0||`${Ce(r,this.#t)}`==
`${n}`;return this.#e=s?r:void 0,r}#r(){let e=this.cells.at(-1);(!e||!Kn(e))&&this.cells.push(Array(this.#t).fill(""))}},Kn=t=>t.every(e=>!e.trim());function wt(t,e,r,i=sr[e]){let{title:n,columns:s,help:o,key:a,sketch:c}=i,[l,p,m,u]=[new Yr(s.length),Hn(n),R(),d("tbody")],f=s.map(()=>d("span",{class:"unit"})),g=s.map(({label:w},O)=>d("th",{scope:"col"},w," ",f[O])),h=Kt(g),x=d("thead",{},d("tr",{},
d("td"),...g,d("td"))),S=d("table",{class:"list","aria-label":n},x,u),A=d("div",{},d("div",{class:"plotted"},d("div",{class:"scroller"},S),p.node),m.node,d("p",{class:"help"},o)),M=w=>{let O=r();O&&t.edit(U=>Te(U,O,l.edit(w)))},C=w=>{let O=s.map(({label:N},mt)=>G(Bt=>M(ae=>ae[w].splice(mt,1,Bt)),{"aria-label":`${n}, ${N.toLowerCase()} ${w+1}`,"aria-describedby":m.node.id,keydown:Xt,paste:Bt=>{let ae=l.
ofEntry.filter(Ue=>Ue<w).length;D(t,{entry:e,asset:r()?.asset,row:ae,column:mt})(Bt)}})),U=Je(()=>{O[0].focus(),M(N=>N.splice(w,1))});U.setAttribute("aria-label",`Remove row ${w+1} of ${n.toLowerCase()}`);let nt=d("td",{class:"unit"}),oe=[...O,U].map(N=>d("td",{},N));return{node:u.appendChild(d("tr",{},nt,...oe)),number:nt,inputs:O,remover:U}},L=[],I=w=>{w&&l.follow(Qt(t.form,w));let O=w?l.cells.length:
0;for(let N of L.splice(O))N.node.remove();for(;L.length<O;)L.push(C(L.length));let U=t.reading.wrongCells.get(a(w?.asset??0))??[],nt=new Set(U.map(({row:N,column:mt})=>`${l.ofEntry[N]} ${mt}`)),oe=new Map(l.ofEntry.map((N,mt)=>[N,String(mt+1)]));for(let[N,{number:mt,inputs:Bt,remover:ae}]of L.entries()){k(mt,oe.get(N)??""),v(Bt[0],"placeholder",N===O-1?"Add":"");for(let[Ue,Hs]of Bt.entries())B(Hs,
l.cells[N][Ue],nt.has(`${N} ${Ue}`));b(ae,N<O-1)}h(L.map(({inputs:N})=>N))};return t.watch(()=>{let[w,{form:O,reading:U}]=[r(),t];if(b(A,w),I(w),!w)return;let{asset:nt=0}=w;for(let[oe,{unit:N}]of s.entries())k(f[oe],typeof N=="string"?N:N(O,nt));p.draw(c(U.draft,nt,O)),m.say(U.problems.get(a(nt)),U.hints.get(a(nt)))}),A}var Io=({vol:t,smile:e="",surface:r="",yields:i="",dividend:n})=>(e+r+i).trim()+[t,n].filter(Ct).join();function Xn(t){let e=0,r=u=>{[e,p.open]=[u,!0],t.redraw()},i=d("select",{id:H(),change:()=>r(i.selectedIndex)}),n=[];t.watch(()=>{let u=t.form.assets.map(Io),f=[...u.keys()].filter(g=>u[g]&&u[g]!==n[g]);f.length>0&&!f.includes(e)&&([e]=f),e=Math.min(e,u.length-1),n=u});let s=u=>V(t.form,{list:u,
asset:e}),o=(u,f,g)=>Ht(t,u,{label:`Give the ${u.toLowerCase()} as`,labels:g,chosen:()=>s(f),choose:h=>t.edit(x=>Zt(x,{list:f,asset:e},h))}),a=(u,f)=>wt(t,u,()=>f()?{list:u,asset:e}:void 0),c=()=>s("vol")==="surface",l=d("div",{class:"bar"},d("span",{class:"unit"},"Strikes in"),lt(t,{label:"Give strikes in",labels:{price:"Price",percent:"% of spot"},chosen:()=>t.form.assets[e].smileUnit??"price",choose:u=>t.
edit(f=>Tn(f,e,u))})),p=ee(t,"Curves, smiles and cash dividends",()=>n.some(Boolean),d("div",{class:"bar"},d("label",{for:i.id,class:"unit"},"Asset"),i),o("Volatility","vol",{number:"Flat",list:"Curve",smile:"Smile",surface:"Surface"}),l,a("vol",()=>s("vol")==="list"),a("smile",()=>s("vol")==="smile"),rt(t,d("div"),u=>u.surfaceTable(t,()=>c()?e:void 0),c),o("Dividends","dividend",{number:"Yield",yields:"\
Yield curve",list:"Cash",future:"Future"}),a("yields",()=>s("dividend")==="yields"),a("dividend",()=>s("dividend")==="list")),m=()=>{let{form:u}=t,f=p.open?u.assets.length:0;i.length!==f&&(i.length=f);for(let[g,h]of[...i.options].entries())k(h,j(u,g));f>0&&i.selectedIndex!==e&&(i.selectedIndex=e),b(l,s("vol")==="smile")};return t.watch(m),p.addEventListener("toggle",m),{node:p,open:r}}function Hr(t,e,r,i=""){let n,a=G(l=>t.edit(p=>{let m=e.asset===void 0?p:p.assets[e.asset];a.classList.contains("listed")?Te(p,e,l):Object.assign(m,{[e.list]:l}),n=l}),{blur:()=>{n=void 0,t.redraw()},...r});return{input:a,draw:l=>{let[p,m]=[V(t.form,e),Qt(t.form,e)],u=at(p)||p==="list"&&m!==n;a.classList.toggle("listed",u);let f=sr[at(p)?p:e.list]?.word??p;v(a,"placeholder",u?f:i),B(a,u?"":m,l)}}}
function or(t,e,{label:r,unit:i,below:n,blank:s}){let[o,a]=[d("span",{id:H(),class:"unit"}),R()],{input:c,draw:l}=Hr(t,e,{id:H(),"aria-describedby":`${o.id} ${a.node.id}`,paste:D(t,{entry:e.list})},s);return t.watch(()=>{let{problems:p,hints:m}=t.reading,u=V(t.form,e)==="number";l(p.has(e.list)),k(o,u?i:""),u?a.say(p.get(e.list),m.get(e.list)):a.say(void 0)}),jr(r,c,o,n??"",a.node)}var Jn={name:"Name",spot:"Spot",weight:"Weight",vol:"Volatility",dividend:"Dividend"};function Qn(t,e,{remove:r,openLists:i}){let n=R(),s=At.map(h=>{let x={"aria-label":`${Jn[h]} of asset ${e+1}`,"aria-describedby":n.node.id,paste:D(t,{entry:h,asset:e}),keydown:Xt};if(h==="name")return jo(t,e,x);if(h==="spot"||h==="weight")return Fo(t,e,h,x);let S={list:h,asset:e};return Hr(t,S,{...x,click:()=>!["\
number","future"].includes(V(t.form,S))&&i(e)})}),o=Je(()=>r(e)),a=d("tr",{},d("td",{colspan:At.length+1},n.node)),[c,...l]=s.map(({input:h})=>h),p=[Mt(c),...l,o],m=d("tbody",{},d("tr",{},...p.map(h=>d("td",{},h))),a),u=h=>`${tt(t.form.assets[e],h)??`${h}s`}[${e}]`,f=h=>At.filter(x=>h.has(u(x))).map(x=>Ye(t,Jn[x],h,u(x))).join(" ");return{node:m,draw:()=>{let{form:h,reading:x}=t;for(let[S,A]of At.
entries())s[S].draw(x.problems.has(u(A)));v(o,"aria-label",`Remove ${j(h,e)}`),o.toggleAttribute("disabled",h.assets.length===1),n.say(f(x.problems),f(x.hints)),b(a,n.node.textContent)},inputs:l,focus:()=>c.focus()}}function jo(t,e,r){let i=d("textarea",{rows:1,spellcheck:"false",placeholder:`Asset ${e+1}`,input:()=>t.adjust(n=>{n.assets[e].name=i.value.replace(/\n+$/,"").replaceAll(`
`," ")}),...r});return{input:i,draw:()=>B(i,t.form.assets[e].name,!1)}}function Fo(t,e,r,i){let s=G(a=>t.edit(c=>{c.assets[e][r]=a}),i);return{input:s,draw:a=>B(s,t.form.assets[e][r],a)}}var Re={initial:["Initial level",""],quantoRate:["Own rate","%"],quantoVol:["FX vol","%"],quantoCorrelation:["FX correlation",""]},Me=Object.keys(Re),Lo="With initial levels, the payoff sees each spot over its own. For a quanto asset, give its own currency's rate, the exchange rate's volatility, and its correlation with that rate.";function Zn(t){let e=Me.map(p=>dt(Re[p][0],Re[p][1])),[r,i,n]=[d("\
tbody"),R(),Kt(e)],s=d("table",{class:"assets terms"},d("thead",{},d("tr",{},dt("Asset"),...e)),r),a=ee(t,"Initial levels and currencies",()=>t.form.assets.some(p=>Me.some(m=>p[m])),d("div",{class:"scroller"},s),i.node,d("p",{class:"help"},Lo)),c=[],l=()=>{let p=a.open?t.form.assets.length:0;for(let u of c.splice(p))u.node.remove();for(;c.length<p;)c.push(Uo(t,c.length,i.node.id)),r.append(c[c.length-
1].node);for(let u of c)u.draw();n(c.map(({inputs:u})=>u));let m=u=>c.flatMap(f=>f.labelled(u))[0];i.say(m(t.reading.problems),m(t.reading.hints))};return t.watch(l),a.addEventListener("toggle",l),a}function Uo(t,e,r){let i=d("th",{scope:"row"}),n=Me.map(o=>G(a=>t.edit(c=>{c.assets[e][o]=a}),{"aria-label":`${Re[o][0]} of asset ${e+1}`,"aria-describedby":r,paste:D(t,{entry:o,asset:e}),keydown:Xt})),
s=o=>`${o}[${e}]`;return{node:d("tr",{},i,...n.map(o=>d("td",{},o))),inputs:n,draw(){k(i,j(t.form,e));for(let[o,a]of Me.entries())B(n[o],t.form.assets[e][a]??"",t.reading.problems.has(s(a)))},labelled:o=>Me.filter(a=>o.has(s(a))).map(a=>Ye(t,`${Re[a][0]} of ${i.textContent}`,o,s(a)))}}var Po=["weights","spots","vols","dividends","initial","quanto"];function ts(t){let e=lt(t,{label:"Give weights as",labels:{units:"Units",percent:"% of basket"},chosen:()=>t.form.weightUnit,choose:l=>t.edit(p=>Un(p,l))}),r=T("Add asset",()=>t.edit(Di)),i=T("Scale weights to 100%",()=>{r.focus(),t.edit(Pn)}),n=Xn(t),s=Q(t,{label:"Basket level",entry:"level"}),o=d("span",{class:"unit"}),a=R(),c=d("p",
{class:"help"},"A weight of 40% is 40% of the basket's value here. In a book's weight column, 40% is 0.4 units.");return t.watch(()=>{let{form:l,reading:p}=t,m=l.weightUnit==="percent",u=m&&l.payoff==="arithmetic",f=Qe(p.draft);r.disabled=l.assets.length>=vt,b(i,m&&p.problems.has("weights")&&!t.fault?.parts),b(s,u),b(c,u),b(e,m||!$(l)),k(o,u?"":`Basket level ${Oe(f,Ze(p.draft))}`);let g=Po.flatMap(
h=>p.problems.get(h)??[]);a.say(g.join(" "),p.hints.get("weights"))}),et("Basket",[e],_o(t,r,n.open),d("div",{class:"job"},a.node,i),d("div",{class:"bar inline"},r,o,s),Vt(t,"basket"),c,d("p",{class:"help"},"Paste a range from a spreadsheet into any cell, with or without its header. A negative weight makes a spread."),n.node,Zn(t))}function _o(t,e,r){let i=d("span",{class:"unit"}),n=[dt("Spot"),d(
"th",{scope:"col"},"Weight ",i),dt("Vol","%"),dt("Div","%")],s=d("tr",{},dt("Name"),...n,d("td")),o=Kt(n),a=d("table",{class:"assets"},d("thead",{},s)),c=[],l=p=>{(p===c.length-1||c.length===2)&&e.focus(),t.edit(m=>Bi(m,p))};return t.watch(()=>{let{assets:p,weightUnit:m,payoff:u}=t.form;k(i,m==="percent"?"%":u==="geometric"?"power":"units");for(let g of c.splice(p.length))g.node.remove();for(;c.length<
p.length;){let g=Qn(t,c.length,{remove:l,openLists:r});c.push(g),a.append(g.node)}for(let g of c)g.draw();o(c.map(({inputs:g})=>g))}),e.addEventListener("click",()=>requestAnimationFrame(()=>c.at(-1)?.focus())),d("div",{class:"scroller"},a)}function ne(t,{label:e,entry:r,step:i,range:n,position:s,text:o=String}){let a=d("input",{type:"range",step:i,"aria-label":`${e} slider`,input:()=>t.edit(c=>{c[r]=o(a.valueAsNumber)})});return t.watch(()=>{let[c,l]=n();v(a,"min",(Math.ceil(c/i-1e-9)*i).toFixed(4)),v(a,"max",String(l)),v(a,"aria-valuetext",t.form[r]??""),Number.isFinite(s())&&(a.valueAsNumber=s())}),a}function Kr(t,e,r){let i=d("select",{change:r}),n=0,s=o=>{if(n!==o){let c=Math.max(i.selectedIndex,0);n=o,i.replaceChildren();for(let l=0;l<o;l+=e)i.add(new Option(`${l+1} to ${Math.min(l+e,o)}`));i.selectedIndex=Math.min(c,i.length-1)}let a=i.selectedIndex*e;return Array.from({length:Math.min(e,o-a)},(c,l)=>a+l)};return{node:d("label",{},`${t} `,i),places:s}}var Xr=10;function es(t,e){let r=d("table",{class:"matrix"}),[i,n]=[Kr("Rows",Xr,c),Kr("Columns",Xr,c)],s=d("div",{class:"bar inline"},i.node,n.node),o=[],a="";function c(){let{form:l}=t;if(l.correlationForm!=="matrix")return;let p=l.assets.length,[m,u]=[i.places(p),n.places(p)],f=m.map(h=>j(l,h)),g=JSON.stringify([m,u,f]);if(a!==g){a=g;let h=m.map(A=>u.map(M=>Do(t,A,M,e))),x=u.map(A=>d("th",{scope:"\
col"},String(A+1))),S=h.map((A,M)=>{let C=d("th",{scope:"row"},`${m[M]+1} ${f[M]}`);return d("tr",{},C,...A.map(({node:L})=>L))});r.replaceChildren(d("tr",{},d("td"),...x),...S),o=h.flat()}b(s,p>Xr);for(let h of o)h.draw()}return t.watch(c),d("div",{},s,d("div",{class:"scroller"},r))}function Do(t,e,r,i){let n=c=>t.edit(({matrix:l})=>{l[e][r]=c,l[r][e]=c}),s=D(t,{entry:"matrix",row:e,column:r}),o=G(
n,{class:"shaded","aria-describedby":i,paste:s}),a=()=>{let{form:c,reading:l}=t,{correlation:p}=l.draft,m=Array.isArray(p)&&p[e][r]||0,u=`${j(c,e)} and ${j(c,r)}`,f=l.problems.has(`correlation[${e}][${r}]`);B(o,c.matrix[e][r],f),v(o,"aria-label",`Correlation of ${u}`),o.classList.toggle("negative",m<0),o.style.setProperty("--strength",String(Math.abs(m)))};return{node:d("td",{},Mt(o)),draw:a}}function rs(t){let e=lt(t,{label:"Give correlation as",labels:{single:"One number",chain:"Chain",matrix:"Matrix"},chosen:()=>t.form.correlationForm,choose:s=>t.edit(o=>Wn(o,s))}),r=R(),i={single:Wo(t),chain:zo(t,r.node.id),matrix:es(t,r.node.id)};t.watch(()=>{let{assets:s,correlationForm:o}=t.form,a=s.length>1;b(e,a);for(let[l,p]of Object.entries(i))b(p,a&&l===o);let c=o==="single"?void 0:Bo(t);r.
say(c,a?"":"One asset needs no correlation.")});let n=[...Object.values(i),r.node,...qo(t),Vt(t,"correlation")];return et("Correlation",[e],...n)}function Bo({reading:t,form:e,fault:r}){let[i,n]=[...t.problems].find(([o])=>o.startsWith("correlation"))??[],s=i&&!r?.parts&&ct(e,t,i).pair;return s?`${s}: ${n}`:n}function Wo(t){return Q(t,{label:"Between every pair",entry:"correlation",unit:"-1 to 1",
below:ne(t,{label:"Correlation",entry:"correlation",step:.01,range:()=>[-1/Math.max(t.form.assets.length-1,1),1],position:()=>Number(t.reading.draft.correlation)})})}function zo(t,e){let r=d("div",{class:"scroller chain"}),i=[],n=o=>{let a=d("span"),c=G(l=>t.edit(({chain:p})=>p.splice(o,1,l)),{"aria-describedby":e,paste:D(t,{entry:"chain",row:o})});i.push({node:r.appendChild(d("label",{},a,Mt(c))),
name:a,input:c})};return t.watch(()=>{let{form:o,reading:a}=t;if(o.correlationForm==="chain"){for(let c of i.splice(o.chain.length))c.node.remove();for(;i.length<o.chain.length;)n(i.length);for(let[c,{name:l,input:p}]of i.entries())k(l,Tr(o,c,c+1)),B(p,o.chain[c],a.problems.has(`correlation.chain[${c}]`))}}),d("div",{},r,d("p",{class:"help"},"Assets further apart get the product of the links betwe\
en them."))}function qo(t){let e=new Ke(t),r=()=>{let{correlation:s}=t.reading.draft;return t.fault?.kind==="invalid-input"&&t.fault.field.startsWith("correlation")&&Array.isArray(s)&&s.flat().every(Number.isFinite)?s:null},i=async s=>{let o=r();if(!o||!t.loaded)return;let{value:a}=await t.loaded.inWorker("nearestCorrelation",[o],s),c=a.map((p,m)=>Math.max(...p.map((u,f)=>Math.abs(u-o[m][f]))));t.
edit(p=>{p.matrix=a.map(m=>m.map(u=>String(Number(u.toFixed(14)))))});let l=`No correlation moved by more than ${K(Math.max(...c),4)}.`;t.notices.set("correlation",`This is the nearest valid matrix. ${l}`)},n=T("Use the nearest valid matrix",()=>e.run("Searching…",i));return t.watchChanges(()=>[t.reading],()=>e.clear()),t.watch(()=>b(n,r())),[n,e.node]}function is(t,e){let r=URL.createObjectURL(e);d("a",{href:r,download:t}).click(),URL.revokeObjectURL(r)}function Go(t){if(typeof t!="string")return String(t??"");let e=/^\s*[=+\-@]|^[\t\r]/.test(t)?`'${t}`:t;return/[",;\t\r\n]/.test(e)?`"${e.replaceAll('"','""')}"`:e}function ns(t,e){let r=e.map(i=>`${i.map(Go).join(",")}\r
`);is(t,new Blob(["\uFEFF",...r],{type:"text/csv"}))}function Pt(t,e=""){let r=d("span",{class:"value"},"–"),i=d("span",{class:"unit"},e);return{node:d("div",{class:"figure"},d("dt",{},t),d("dd",{},r," ",i)),set:(o,a=e)=>{k(r,o??"–"),k(i,a)}}}var cr=(...t)=>d("dl",{class:"figures"},...t.map(({node:e})=>e));var F=t=>Number.isFinite(t),X=(t,e)=>typeof t=="object"&&Object(t).length<=e?Array.from(t):void 0;function _t(t){let e=X(t,st);return e?.every(F)?e:void 0}var Dt=(t,e)=>typeof t=="object"&&t&&Object.keys(t).every(r=>e.includes(r))?t:void 0,se=t=>ot(t)+(t>0&&t<.015?"%":"");function yt(t,e,r=se){if(F(t))return r(t);if(e==="amounts"&&typeof t=="string"&&/^[a-z]+$/i.test(t))return t;let i=Dt(t,["times",
e]),[n,s]=[_t(i?.times),_t(i?.[e])];if(!n||n.length!==s?.length)return;if(n.length===0)return e==="amounts"?"0":void 0;let o=e==="amounts"?String:r;return n.map((a,c)=>`${a}: ${o(s[c])}`).join("; ")}function lr(t){if(t==null)return Sr;let e=Dt(t,["times","count","start","past","of"]);if(!e)return;let[r,i]=[_t(e.times??[]),_t(e.past??[])],[n,s,o]=[e.count??void 0,e.start??"",String(e.of??"price").trim().
toLowerCase()],a=Number.isInteger(n)&&Number(n)>=0&&!e.times&&(s===""||F(s));if(r&&i&&(a||n===void 0&&s==="")&&(o==="price"||o==="strike"))return{averageOf:o,fixings:a?String(n):r.join("; ")+(r.length===1?";":""),averageStart:String(s),pastFixings:i.join("; ")}}function ss(t){let e=_t(Dt(t,["times"])?.times);if(e)return{exercise:"bermudan",exerciseTimes:e.join("; ")};let r=typeof t=="string"?t.trim().
toLowerCase():t??"european";return r==="european"||r==="american"?{...Or,exercise:r}:void 0}function os(t){if(t===null)return{};let{rate:e,vol:r,correlation:i}=Dt(t,["rate","vol","correlation"])??{};return F(e)&&F(r)&&F(i)?{quantoRate:se(e),quantoVol:se(r),quantoCorrelation:String(i)}:void 0}var Vo=[...new Set(de.map(t=>t.split(".")[0]))],Yo=t=>ot(t)+(t>0&&t<Be.level?"%":"");function dr(t,e,r=e?Yo:String){let i={};for(let n of Vo){let s=t[n];if(s==null)continue;let o=St(n)?[[n,s]]:Ho(n,s);if(o.length===0&&!(n==="redemption"&&typeof s=="object"))return;if(n==="barrier")i.barrier="on";else if(!e)return;for(let[a,c]of o){if(!St(a)||a==="barrier.dates")return;let l=a==="barrier.monitoring"&&
typeof c=="object";if(l)i[a]="dates";else if(c==="dates")return;let p=l?"barrier.dates":a;if(i[p]=Ko(p,c,r),i[p]===void 0)return}}return i}var Ho=(t,e)=>Object.entries(Object(e)).filter(([,r])=>r!=null).map(([r,i])=>[`${t}.${r}`,i]);function Ko(t,e,r){let i=Z[t][1];if(i==="flag")return typeof e=="boolean"?String(e):void 0;if(i==="word")return _e[t].find(n=>n===String(e).trim().toLowerCase());if(i===
"schedule"){let{times:n,count:s,...o}=Object(e);return Object.keys(o).length>0||n&&s!==void 0?void 0:Number.isInteger(s)&&s>=0?String(s):as(t,n,String)}return F(e)?i==="number"?String(e):r(e):ft(t)?as(t,e,r):void 0}function as(t,e,r){let i=X(e,st)?.map(n=>F(n)?r(n):t==="autocall.level"&&n===null&&De);return i?.length&&i.every(Boolean)?i.join("; ")+(i.length===1?";":""):void 0}function cs(t){let e=_t(t);return e?.length&&e.every((r,i)=>i===0||r>e[i-1])?e:void 0}function ls(t,e){let r=Dt(t,["strikes",...Ut]),i=cs(r?.strikes);if(!r||!i||Ut.every(o=>!r[o]))return;let n=Ut.map(o=>X(r[o]??i.map(()=>null),st)),s=o=>o?.length===i.length&&o.every(a=>a===null||F(a));if(n.every(s))return i.map((o,a)=>{let[c,l,p]=n.map(m=>m?.[a]).map(m=>F(m)?e(m):"");return l?[o,c||p?`${c}/${l}/${p}`:
l]:[o,`${c}/${p}`]})}var pr=(t,e=se)=>ls(t,e)?.map(r=>r.join(": ")).join("; ");function ds(t){let e=Dt(t,["times","smiles"]),r=cs(e?.times),i=X(e?.smiles,st)?.map(o=>ls(o,se));if(!r||i?.length!==r.length||i.includes(void 0))return;let n=new Map;for(let[o,a=[]]of i.entries())for(let[c,l]of a){let p=n.get(c)??[String(c)];p[o+1]=l,n.set(c,p)}let s=[...n].sort(([o],[a])=>o-a).map(([,o])=>o);return Ve(
[["",...r.map(String)],...s])}var ps=[{key:"theta",label:"Theta",unit:"per calendar day",column:"theta_per_day",divisor:Y},{key:"rho",label:"Rho",unit:"per basis point",column:"rho_per_bp",divisor:1e4},{key:"cega",label:"Cega",unit:"per +0.01 correlation",column:"cega_per_point",divisor:100}],Jr=t=>ps.map(({key:e,column:r,divisor:i})=>{let n=t?.[e]??null;return[r,n===null?null:n/i]});function us(){let t=ps.map(({label:r,unit:i})=>Pt(
r,i));return{items:t,set:r=>{for(let[i,[,n]]of Jr(r).entries())t[i].set(He([n])(n))}}}var Qr=[{label:"Delta",unit:"units",column:"delta",of:({result:t})=>t.deltas},{label:"Cash delta",unit:"delta × spot",column:"cash_delta",adds:!0,of:({result:t,option:e})=>t.deltas.map((r,i)=>r*e.spots[i])},{label:"Gamma",unit:"delta per 1%",column:"gamma_per_1pct",of:({result:t,option:e})=>t.gammas?.map((r,i)=>r*e.spots[i]/100)},{label:"Vega",unit:"per vol point",column:"vega_per_point",adds:!0,
of:({result:t})=>t.vegas?.map(e=>e/100)}];function ms(t){let e=xn("Greeks of each asset",[{label:"Asset"},...Qr]),r=us(),i=T("Download CSV",()=>{t.trade&&ns("deep-basket.csv",Xo(t.form,t.trade))});t.watch(()=>{let{form:c,trade:l}=t,p=Qr.map(({of:m,adds:u})=>{let f=l&&m(l),g=rn(f??[]),h=f?g(Ur(f)):"–";return{cells:c.assets.map((x,S)=>g(f?.[S])),total:u?h:""}});e.set(c.assets.map((m,u)=>[j(c,u),...p.
map(({cells:f})=>f[u])]),["Total",...p.map(({total:m})=>m)]),r.set(l?.result),i.disabled=!l});let n=()=>xe(t.form),s=rt(t,d("div"),c=>c.stickyChoice(t,n),n),o=()=>t.form.assets.some(({surface:c})=>c),a=rt(t,d("div"),c=>c.quotesDownload(t,o),o);return et("Greeks",[a,i],e.node,cr(...r.items),s)}function Xo(t,e){let{option:r,result:i}=e,n=[...Object.entries({id:r.id??"option",kind:r.kind,payoff:r.payoff,
strike:r.strike,maturity:r.maturity,rate:Zr(r.rate,"values"),asset:t.assets.map((o,a)=>j(t,a)),spot:r.spots,weight:r.weights,vol:r.vols.map(o=>Zr(o,"values")),dividend:r.dividends.map(Zo),...Jo(r),...ta(r),...Qo(r),...xe(t)&&t.sticky==="strike"&&{sticky:t.sticky},model:t.model,method:i.method,price:i.price,implied_vol:i.impliedVol}),...Qr.map(({column:o,of:a})=>[o,a(e)]),...Jr(i)],s=t.assets.map((o,a)=>n.
map(([,c])=>Array.isArray(c)?c[a]:c));return[n.map(([o])=>o),...s]}function Jo({correlation:t}){return typeof t!="object"?{correlation:t}:"chain"in t?{chain_to_next:t.chain}:Object.fromEntries(t.map((e,r)=>[`matrix_${r+1}`,e]))}function Qo(t){let e=s=>E(t)&&s>0?`${ot(s)}%`:String(s),{barrier:r,"barrier.dates":i,...n}=dr(t,!0,e)??{};return i&&(n["barrier.monitoring"]=i),Object.fromEntries(Object.entries(
n).map(([s,o])=>[s.replace(".","_"),Number.isNaN(Number(o))?o:Number(o)]))}var Zr=(t,e)=>typeof t=="number"?t:yt(t,e,String),Zo=t=>Zr(t,"amounts")??yt(t,"values",e=>`${ot(e)}%`);function ta({initial:t,average:e,exercise:r,quanto:i,vols:n}){let s=e&&lr(e);return{...t&&{initial:t},...s&&{average_of:s.averageOf,fixings:s.fixings,average_start:s.averageStart,past_fixings:s.pastFixings},...r&&{exercise:r===
"american"?r:`${r.times.join("; ")};`},...n.some(xt)&&{smile:n.map(o=>pr(o,String))},...i&&{quanto_rate:i.map(o=>o?.rate),quanto_vol:i.map(o=>o?.vol),quanto_correlation:i.map(o=>o?.correlation)}}}function ti(t,e){let r=()=>e?e==="option":!t.book,i=({trade:n})=>n&&{name:"one bought option",contents:{options:[n.option]}};return{isOption:r,holdings:()=>r()?i(t):t.book,key:()=>[r()?t.trade:t.book,t.loaded,t.form.tolerance,t.form.sticky],settings:n=>e==="book"?n.bookRisk:n}}var ur={list:"fixings"};function fs(t){let e=$e(t,{label:"Kind",labels:{call:"Call",put:"Put","digital-call":"Digital call","digital-put":"Digital put","barrier-call":"Barrier call","barrier-put":"Barrier put","barrier-digital-call":"Barrier digital call","barrier-digital-put":"Barrier digital put",phoenix:"Phoenix autocallable",convertible:"Reverse convertible",snowball:"Snowball",buffered:"Buffe\
red growth note",note:"Other note"},chosen:()=>ea(t.form),choose:c=>{/^(digital-)?(call|put)$/.test(c)&&!_(t.form)?t.edit(l=>Object.assign(l,{kind:c})):cn(t,({setKind:l},p)=>t.notices.set("option",l(p,c)))}}),r=$e(t,{label:"Payoff",labels:{arithmetic:"Arithmetic",geometric:"Geometric","best-of":"Best of","worst-of":"Worst of"},chosen:()=>t.form.payoff,choose:c=>t.edit(l=>{E(l)||t.notices.set("opti\
on",ra(l,{payoff:c})),_n(l,c)})}),i=$e(t,{label:"Average",labels:{none:"None",price:"Of price",strike:"Of strike"},chosen:()=>t.form.averageOf,choose:c=>t.edit(l=>Object.assign(l,{averageOf:c}))}),n=$e(t,{label:"Exercise",labels:{european:"European",american:"American",bermudan:"Bermudan"},chosen:()=>t.form.exercise,choose:c=>t.edit(l=>Dn(l,c))}),s={kind:e,payoff:r,average:i,exercise:n},o=R();return t.
watch(()=>{let{problems:c}=t.reading;b(n,!E(t.form)||t.form.exercise!=="european"||n.matches(":focus-within"));for(let[l,{lastElementChild:p}]of Object.entries(s))p&&v(p,"aria-invalid",String(c.has(l)));o.say(Object.keys(s).flatMap(l=>c.get(l)??[])[0])}),[d("div",{class:"contract",role:"group","aria-label":"Contract"},...Object.values(s)),o.node]}function ea(t){return E(t)?t.noteKind??"note":t.barrier?
`barrier-${t.kind}`:t.kind}function ra(t,e){return $(t)===$(e)?$(e)?"":"Each asset keeps its share, and the strike its percentage.":$(e)?"Each asset counts as its weight times its spot over its initial level. The basket's weights are kept for when you switch back.":"The weights and initial levels that you left are kept for when you switch back."}function hs(t){let e=()=>t.form.averageOf!=="none",r=()=>V(
t.form,ur)==="list",i=d("div",{class:"fields"},or(t,ur,{label:"Number of fixings",unit:"even steps"}),Q(t,{label:"Average starts",entry:"averageStart",unit:"years",placeholder:"0"})),n=d("div",{class:"part"},Ht(t,"Fixings to come",{label:"Give the fixings as",labels:{number:"Count",list:"Dates"},chosen:()=>r()?"list":"number",choose:a=>t.edit(c=>Zt(c,ur,a))}),i,wt(t,"fixings",()=>e()&&r()?ur:void 0),
d("h3",{},"Past fixings"),wt(t,"pastFixings",()=>e()?{list:"pastFixings"}:void 0)),s=()=>t.form.exercise==="bermudan",o=d("div",{class:"part"},d("h3",{},"Exercise dates"),wt(t,"exerciseTimes",()=>s()?{list:"exerciseTimes"}:void 0));return t.watch(()=>{b(n,e()),b(i,!r()||i.matches(":focus-within")),b(o,s())}),[n,o]}var Ie={list:"rate"};function gs(t){let e=lt(t,{label:"Give maturity as",labels:{years:"Years",date:"Date"},chosen:()=>t.form.maturityUnit,choose:r=>t.edit(i=>Bn(i,r))});return et("Contract",[e],...fs(t),Vt(t,"option"),d("div",{class:"fields"},ia(t),...na(t),sa(t)),ln(t,({termSheet:r})=>r(t)),...hs(t),oa(t))}function ia(t){let e=()=>it(t.reading.draft),r=()=>Number(t.reading.draft.strike)/e(),i=({
draft:a}=t.reading)=>(Ft(a)?10*Math.round(10*Qe(a)/e()):100)||0,n=()=>t.form.strike.includes("%")||!(e()>0),s=()=>Se(e(),4),o=Q(t,{label:"Strike",entry:"strike",unit:()=>Number.isFinite(r())?`= ${n()?K(t.reading.draft.strike,s()):Rt(r(),1)}`:"",below:ne(t,{label:"Strike",entry:"strike",step:.5,range:()=>[i()-50,i()+50],position:()=>100*r(),text:a=>n()?`${a}%`:(a*e()/100).toFixed(s())})});return t.
watch(()=>b(o,t.form.averageOf!=="strike"&&!E(t.form))),o}function na(t){let e=Q(t,{label:"Maturity",entry:"maturity",unit:"years",below:ne(t,{label:"Maturity",entry:"maturity",step:.05,range:()=>t.loaded?.pricer.model.domain?.maturity??[.05,5],position:()=>t.reading.draft.maturity})}),i=Q(t,{label:"Expiry",entry:"expiry",type:"date",problem:()=>t.reading.problems.get("maturity")}),n=Q(t,{label:"V\
aluation date",entry:"asOf",type:"date"});return t.watch(()=>{let s=t.form.maturityUnit==="date";b(e,!s),b(i,s),b(n,s||t.reading.hasDates)}),[e,i,n]}function sa(t){let e=ne(t,{label:"Rate",entry:"rate",step:.25,range:()=>{let[r,i]=t.loaded?.pricer.model.domain?.rate??[-.02,.12];return[100*r,100*i]},position:()=>100*Number(t.reading.draft.rate)});return t.watch(()=>b(e,V(t.form,Ie)==="number")),or(
t,Ie,{label:"Rate",unit:"% a year",below:e})}function oa(t){let e=()=>V(t.form,Ie)==="list",r=Ht(t,"Rate",{label:"Give the rate as",labels:{number:"Flat",list:"Curve"},chosen:()=>e()?"list":"number",choose:n=>t.edit(s=>Zt(s,Ie,n))}),i=wt(t,"rate",()=>e()?Ie:void 0);return ee(t,"Rate curve",e,r,i)}function bs(t){return E(t)?"notional":ge(t)?"payment":$(t)?t.payoff==="best-of"?"best level":"worst level":Ft(t)?"larger side":"basket"}function xs(t){return _(t)?E(t)?"none for a note":"none with a barrier":ge(t)?"none for a digital":$(t)?`none for a ${t.payoff}`:t.average?.of==="strike"?"none for an average strike":Ft(t)?"none for a spread":void 0}function ws(t){return t.exercise?aa(t)?"Early ex\
ercise is priced on a lattice, or between two simulated bounds, which the error bar covers.":"":_(t)||$(t)||t.vols.some(Dr)?"":"The network cannot meet the tolerance here, so the reference pricer answered."}var ys=t=>_(t)||t.averageOf!=="none"||t.exercise!=="european",aa=({exercise:t,spots:e,payoff:r,vols:i})=>!!t&&(i.some(Dr)||e.length>1&&r!=="geometric");var ca={network:"Network",formula:"Formula",reference:"Reference"},la={empty:"There is no option to price yet.",loading:"Loading the model…",pricing:"Pricing in the background…",cancelled:"Cancelled.",failed:""};function vs(t){let[e,r,i]=[Pt("Price"),Pt("Implied volatility"),Pt("Method")],n=Pt("European price"),s=()=>xe(t.form)&&ys(t.form),o={node:rt(t,d("div"),p=>p.flatPrice(t,s),s)},a=R(),c=T(
"Cancel",()=>t.status==="cancelled"?t.open():t.cancel());t.watch(()=>{let{trade:p,fault:m,status:u}=t;b(c,u==="pricing"||u==="cancelled"),k(c,u==="cancelled"?"Run again":"Cancel");let f=E(t.form)||_(t.form)&&s();if(b(r.node,t.form.exercise==="european"&&!f),b(n.node,t.form.exercise!=="european"),p){let{option:g,result:h,scale:x,milliseconds:S}=p,[A,M]=en(h.price,h.errorBar,x);e.set(A,`${M&&`${M}, `}${Rt(
h.price/x)} of ${bs(g)}`),r.set(Rt(h.impliedVol),h.impliedVol===null?xs(g)??"no time value":""),n.set(Oe(h.europeanPrice,x),h.exerciseNow?"exercise now":"do not exercise now"),i.set(ca[h.method],`in ${nn(S)}`),a.say(void 0,[...pa(t),...ua(p,t)].join(" "))}else{for(let h of[e,r,n,i])h.set(void 0);let g=m&&da(t,m);a.say(g??void 0,u==="priced"?"":la[u])}});let l=d("div",{class:"job"},a.node,c);return d(
"section",{class:"card headline"},cr(e,o,r,n,i),l)}function da(t,e){return t.showsWhatWasGiven?e.parts||!e.field?`No price: ${ke(e,t)}`:`No price (${ct(t.form,t.reading,e.field).name}): ${e.message}`:`No price: ${e.message}`}function pa({form:t,reading:e}){let[r]=e.hints;return r?[`Note (${ct(t,e,r[0]).name}): ${r[1]}`]:[]}function ua({option:t,result:e,notes:r},i){let s=r.map(o=>Rr(o,i)).map(o=>`\
Note: ${o}.`);return[...e.method==="reference"?[ws(t)]:[],...s].filter(Boolean)}var ks={option:"Option",book:"Book"};function Ss(t){let e=Object.keys(ks),r=({key:n})=>{let s={ArrowLeft:-1,ArrowRight:1}[n];if(!s)return;let o=(e.indexOf(t.view)+s+e.length)%e.length;t.showView(e[o]),i[o].focus()},i=e.map(n=>{let o=d("button",{type:"button",role:"tab",click:()=>t.showView(n),keydown:r},ks[n]);return t.watch(()=>{v(o,"aria-selected",String(t.view===n)),v(o,"tabindex",t.view===n?"0":
"-1")}),o});return d("div",{class:"tabs",role:"tablist","aria-label":"View"},...i)}function Os(t){let[e,r]=[T("Undo",()=>t.undo()),T("Redo",()=>t.redo())];return[e.title,r.title]=["Ctrl+Z, or ⌘Z","Ctrl+Shift+Z, or ⇧⌘Z"],t.watch(()=>{v(e,"aria-disabled",String(!t.canUndo)),v(r,"aria-disabled",String(!t.canRedo))}),d("div",{class:"undo"},e,r)}var ut=(t,e)=>(r,i)=>rt(r,et(t,[]),n=>Es(n[`${e}Panel`](r,i),e));function Es(t,e){return t.dataset.panel=e,t}var je={views:{mount:Ss,area:"toolbar",views:[]},undo:{mount:Os,area:"toolbar",views:[]},price:{mount:vs,area:"top",views:["option"]},option:{mount:gs,area:"inputs",views:["option"]},basket:{mount:ts,area:"inputs",views:["option"]},correlation:{mount:rs,area:"inputs",views:["option"]},model:{
mount:ut("Model","model"),area:"inputs",views:["option"]},check:{mount:ut("Check","check"),area:"inputs",views:["option"]},quote:{mount:ut("From a quote","quote"),area:"inputs",views:["option"]},greeks:{mount:ms,area:"outputs",views:["option"]},charts:{mount:ut("Charts","charts"),area:"outputs",views:["option"]},market:{mount:ut("Market","market"),area:"wide",views:["book"]},book:{mount:ut("Book",
"book"),area:"wide",views:["book"]},reports:{mount:ut("Reports","reports"),area:"wide",views:["book"]},scenarios:{mount:ut("Scenarios","scenarios"),area:"pair",views:["option","book"]},exposure:{mount:ut("Exposure","exposure"),area:"pair",views:["option","book"]}},ei=Object.keys(je),ri="price option basket correlation model check quote greeks charts",$s=t=>t.match(/[^\s,]+/g)??[];function Ns(t){let e=$s(
t).find(r=>!ei.includes(r));return e&&J("panels",`has no “${e}”; choose from ${ei.join(", ")}`)}function As(t,e){let r=ei.filter(o=>$s(e).includes(o)),i=r.filter(o=>je[o].area==="toolbar"),n=r.filter(o=>!i.includes(o)),s=d("div",{class:i.length>0?"frame with-toolbar":"frame"});return i.length>0&&s.append(Ts(t,"toolbar",i,ti(t))),s.append(r.includes("views")?ma(t,n):Cs(t,n)),s}function ma(t,e){
let r=d("div",{role:"tabpanel"}),i={};return t.watchChanges(()=>[t.view],()=>{let{view:n}=t,s=e.filter(o=>je[o].views.includes(n));i[n]??=t.mountIn(n,()=>Cs(t,s,n)),r.replaceChildren(i[n])}),r}function Cs(t,e,r){let i=[...Map.groupBy(e,a=>je[a].area)],n=ti(t,r),s=["areas",...i.map(([a])=>`with-${a}`)].join(" "),o=i.map(([a,c])=>Ts(t,a,c,n));return r==="book"&&o[0]?.append(rt(t,d("div"),a=>a.modelRemark(
t))),d("div",{class:s},...o)}function Ts(t,e,r,i){let n=r.map(s=>Es(je[s].mount(t,i),s));return d("div",{class:`area ${e}`},...n)}var Ms=`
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
`;var Rs=`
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
`;var Is=`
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
    /* Dates and currencies make the table of trades wider. */
    .book.dated { grid-template-columns: minmax(0, 7fr) minmax(0, 3fr); column-gap: 20px; }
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
`;var js=`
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
`;var Fs=`
  .report > * + *, .part > * + * { margin-top: 10px; }
  .parts { display: grid; grid-template-columns: repeat(auto-fit, minmax(max(min(380px, 100%), 40%), 1fr)); align-items: start; gap: 18px 40px; }
  .card .inputs, .chosen { display: flex; flex-wrap: wrap; align-items: end; gap: 8px 12px; }
  .chosen { align-items: center; gap: 6px; overflow-wrap: anywhere; }
  .sorted button, th > button, .waterfall button { height: auto; padding: 0; border: 0; background: none; font: inherit; text-align: inherit; white-space: inherit; }
  .results :is(tbody th, td) > button { color: var(--accent); }
  .sorted :is(th, td).words { text-align: left; white-space: normal; }
  .sorted.results :is(th[scope="row"]) { white-space: nowrap; }
  .sorted.results thead th { white-space: normal; vertical-align: bottom; }
  .sorted.matrix td { height: 24px; padding: 0 3px; }
  .sorted.matrix th[scope="row"] { width: 1%; min-width: 56px; overflow-wrap: normal; }
  [aria-sort="ascending"] > button::after { content: "\\a0↑"; }
  [aria-sort="descending"] > button::after { content: "\\a0↓"; }
  .fill { border-radius: 2px; background: var(--accent); }
  .fill.negative { background: var(--error); }
  .fill.sum { background: var(--muted); }
  .waterfall { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; margin-top: 8px; }
  .waterfall button { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; gap: 12px; line-height: 28px; }
  .waterfall button > :last-child { text-align: right; }
  .waterfall button:last-child { border-top: 1px solid var(--border); border-radius: 0; font-weight: 600; }
  .track, .histogram { position: relative; }
  .track > * { position: absolute; inset-block: 5px; min-width: 1px; }
  .track > .zero { inset-block: 0; background: var(--edge); }
  .histogram { display: flex; align-items: end; gap: 1px; height: 170px; margin-top: 8px; border-bottom: 1px solid var(--edge); }
  .histogram > span { flex: 1; }
  .histogram > .fill { min-height: 2px; }
  .histogram > .mark { position: absolute; inset-block: 0; width: min-content; padding-left: 4px; border-left: 1px dashed var(--error); font-size: 12px; }
  .ticks { position: relative; display: flex; justify-content: space-between; }
  .ticks > .zero { position: absolute; translate: -50%; }
`;var Ls=`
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
`;var Us=new WeakMap;function Ps(t){if(!t.defaultView)return[];let e=Us.get(t);return e||(e=new t.defaultView.CSSStyleSheet,e.replaceSync(Is+Rs+Ls+js+Ms+Fs),Us.set(t,e)),[e]}function Bs(t,e,r){let i=Object(e),n=X(i.spots,vt)?.length??0;if(n<1||n>vt||!Object.keys(i).every(fa))return!1;let s=(I,w)=>{let O=(X(I,n)??Array(n).fill(I)).map(w);return O.length===n&&O.every(U=>U!==void 0)?O:void 0},o=I=>F(I)?String(I):void 0,[a,c]=[Ds(i.kind,le.kind),Ds(i.payoff,le.payoff)],[l,p]=[s(i.spots,o),s(i.weights??(c&&$({payoff:c})?1:1/n),o)],m=s(i.vols,I=>{let[w,O,U]=[yt(I,"values"),
pr(I),ds(I)];return O||U?{vol:"",...O?{smile:O}:{surface:U}}:w===void 0?void 0:{vol:w}}),u=s(i.dividends??0,I=>{let[w,O]=[yt(I,"amounts"),yt(I,"values")];return w!==void 0?{dividend:w}:O===void 0?void 0:{dividend:"0",yields:O}}),f=_s(i.initial)?[]:ii(i.initial,n),g=_s(i.quanto)?[]:X(i.quanto,n)&&s(i.quanto,os),h=n>1?ha(i.correlation,n):{},[x,S]=[yt(i.rate,"values"),lr(i.average)],A=ss(i.exercise),
M=dr(i,a==="note"),C=S?.averageOf==="strike"||a==="note"?i.strike===void 0:F(i.strike);if(!(l&&m&&p&&u&&f&&g&&a&&c&&h)||!(C&&F(i.maturity)&&x&&S&&A&&M))return!1;let L=l.map((I,w)=>({name:r[w]??"",spot:I,weight:p[w],...m[w],...u[w],...w in f&&{initial:String(f[w])},...g[w]}));return Wi(t,L),delete t.aside,yi(t),Object.assign(t,h,S,A,M,{id:String(i.id??""),kind:a,payoff:c,strike:String(i.strike??""),
maturity:String(i.maturity),rate:x,maturityUnit:"years",weightUnit:"units"}),!0}var fa=t=>gi.some(e=>e===t),_s=t=>t==null;function ha(t,e){if(F(t))return{correlation:String(t)};let r=ii(Object(t).chain,e-1)?.map(String);if(r)return{correlationForm:"chain",chain:r};let i=X(t,e)?.map(n=>ii(n,e)?.map(String));return i?.length===e&&i.every(n=>n!==void 0)?{correlationForm:"matrix",matrix:i}:void 0}var Ds=(t,e)=>e.
find(r=>r===String(t??e[0]).trim().toLowerCase());function ii(t,e){let r=X(t,e);return r?.length===e&&r.every(F)?r:void 0}var mr=class{#e=[];#t=[];#r;#i;constructor(e){this.#r={...e,form:Fe(e.form,void 0)}}get canUndo(){return this.#e.length>0}get canRedo(){return this.#t.length>0}get form(){return this.#r.form}record(e,r,i){let n={...e,form:Fe(e.form,this.#r.form)};if(Ws(n,this.#r))return;i!==this.#i&&this.#e.push({state:this.#r,view:r}),this.#e.length>1e3&&this.#e.shift(),[this.#r,this.#t,this.#i]=[n,[],i];let s=this.#e.
at(-1)?.state;s&&Ws({...n,form:Fe(n.form,s.form)},s)&&(this.#e.pop(),this.endStep())}endStep(){this.#i=void 0}forgetPast(){this.#e=[],this.endStep()}undo(){return this.#n(this.#e,this.#t)}redo(){return this.#n(this.#t,this.#e)}#n(e,r){let i=e.pop();if(i)return r.push({state:this.#r,view:i.view}),this.#r=i.state,this.endStep(),{view:i.view,state:{...i.state,form:structuredClone(i.state.form)}}}},Ws=(t,e)=>t.
form===e.form&&t.isEmpty===e.isEmpty&&t.bookInputs===e.bookInputs;function Fe(t,e){if(typeof t!="object"||t===null)return t;if(Array.isArray(t)){let n=t.map((o,a)=>Fe(o,e?.[a]));return e?.length===n.length&&n.every((o,a)=>o===e[a])&&Array.isArray(e)?e:n}let r=Object.entries(t).map(([n,s])=>[n,Fe(s,e?.[n])]);return e&&Object.keys(e).length===r.length&&r.every(([n,s])=>s===e[n])?e:Object.fromEntries(
r)}var ga=100,ba=10;function zs(t,e,r){let i=_(e)&&t.model.family!=="note";if(typeof e.exercise=="object"||i||e.vols.some($n)||e.spots.length*(e.average?ba:1)>ga)return null;try{let n=wi(()=>t.greeks(e,{method:"network",...r}));return e.exercise&&n.value.notes?.length?null:n}catch(n){if(n instanceof ce&&(n.field==="method"||_(e)))return null;throw n}}async function qs(t,e,r,i,n){let s=zs(t.pricer,e,r);s||n();let{value:o,milliseconds:a,notes:c=[]}=s?{...s,notes:hi.get(s.value)}:await t.inWorker("greeks",[e,r],i,!0),{level:l,size:p}=ue(e),m=E(e)?e.notional??100:ge(e)?1:p;return{option:e,sticky:r.sticky,level:l,size:p,scale:m,loaded:t,result:o,notes:c,milliseconds:a}}var ni=t=>({...W(t),problems:new Map,wrongCells:new Map}),fr=class{form=gt();reading=ni(this.form);status="empty";trade=null;fault=null;loaded=null;ownModels=new Map;given;#e=new AbortController;#t=!1;redraw(){}get isWatched(){return!0}stop(e){this.#e.abort(),[this.status,this.trade,this.fault]=[e,null,null],e==="empty"&&(this.reading=ni(this.form)),this.redraw()}cancel(){this.stop("cancelled")}suspend(){
this.stop("loading")}modelSource(e){let r=me(e)?Et(e):this.ownModels.get(e);if(r)return r;let i=`these inputs were saved with the model “${e}”: open that file, or choose another model`;throw new ce("bad-model","model",i)}async reprice(){this.#e.abort(),this.#e=new AbortController;let{signal:e}=this.#e;if(this.#r(),[this.status,this.trade,this.fault]=["pricing",null,null],await Promise.resolve(),
!(e.aborted||!this.isWatched)){try{let r=await this.#i(e);e.throwIfAborted(),[this.status,this.trade]=["priced",r]}catch(r){if(e.aborted)return;[this.status,this.fault]=["failed",kt(r)],this.showsWhatWasGiven&&Ji(this.fault,this.form,this.reading)}this.redraw()}}get showsWhatWasGiven(){return!this.given||"written"in this.given&&this.given.written}abandon(){this.#e.abort()}#r(){this.#t=z(),this.reading=
this.#t?W(this.form):ni(this.form)}async#i(e){let r=await this.#n(e);this.#t||this.#r();let{given:i,reading:n}=this;if(i&&"refusal"in i)throw i.refusal;if(i&&(!i.written||n.problems.size>0)&&vi(i.record),i?.written===!1)throw J("option","is not an option record");for(let[s,o]of n.problems)throw new ce("invalid-input",s,o);return qs(r,n.draft,n.settings,e,()=>{this.status="pricing",this.redraw()})}async#n(e){
let r=this.loaded;this.loaded=null;let i=this.modelSource(this.form.model),n=r;return n?.source.key!==i.key&&(this.status="loading",this.redraw(),n=await qe.open(i),e.throwIfAborted()),this.loaded=n,n}};var Le=class{#e=[];#t=[];#r;#i;get isEmpty(){return this.#e.length===0}add(e){this.#e.push({draw:e,view:this.#r})}follow(e){this.#t.push({tell:e,view:this.#r})}within(e,r){let i=this.#r;this.#r=e;try{return r()}finally{this.#r=i}}draw(e){if(e!==this.#i)for(let{tell:r,view:i}of this.#t)i&&r(i===e);this.#i=e;for(let{draw:r,view:i}of this.#e)(!i||i===e)&&this.within(i,r)}};var hr=class extends fr{view="option";bookInputs;book=null;market=null;notices=new Map;#e=new mr(this.#d());#t;#r;#i;#n=new Le;#a=new AbortController;#o=!1;get lifetime(){return this.#a.signal}get isWatched(){return!this.#n.isEmpty}open(){this.status!=="empty"&&this.reprice(),this.redraw()}close(){this.abandon(),this.#a.abort(),this.#a=new AbortController,this.#n=new Le,this.#i=void 0}watch(e){this.#n.
add(e)}watchChanges(e,r){let i;this.watch(()=>{let n=e();i?.every((s,o)=>s===n[o])||(i=n,r())})}watchShowing(e){this.#n.follow(e)}mountIn(e,r){return this.#n.within(e,r)}redraw(){this.#o||(this.#o=!0,queueMicrotask(()=>{this.#o=!1,this.#n.draw(this.view)}))}showView(e){this.view=e,this.redraw()}edit(e){this.#r={cause:this.#s(),form:this.#e.form},this.given=void 0;try{e(this.form)}catch(r){this.given=
{refusal:r}}this.reprice()}amend(e){let r=this.#r;r&&([this.form,this.#t]=[structuredClone(r.form),r.cause]),this.edit(e),this.#r=r??this.#r,queueMicrotask(()=>this.#c())}adjust(e){this.#s(),e(this.form),this.redraw()}setOption(e,r){this.edit(i=>{let n=e(),s=Bs(i,n,r);s&&Object.assign(i,$r,{otherInputs:{}}),this.given={record:n,written:s}})}restore(e){this.view="option",this.edit(()=>{this.form=e})}empty(){
this.#s();let{model:e,tolerance:r,sticky:i}=this.form;this.form={...gt(),model:e,tolerance:r,sticky:i},this.stop("empty")}choose(e){this.#s(),Object.assign(this.form,e),this.status==="empty"?this.stop("empty"):this.reprice(),this.redraw()}editBook(e){this.#s(),this.bookInputs=e,this.redraw()}useBook(e){this.book=e,this.redraw()}useMarket(e){this.market=e,this.redraw()}get canUndo(){return this.#e.
canUndo}get canRedo(){return this.#e.canRedo}undo(){this.#c(),this.#p(this.#e.undo())}redo(){this.#c(),this.#p(this.#e.redo())}noteInput(e){this.#i=e}endStep(){this.#e.endStep()}forgetPast(){this.#c(),this.#e.forgetPast()}#s(){if(this.notices.clear(),this.#r=void 0,this.#t)return this.#t;let e=this.#i?.eventPhase?this.#i.target:null;return this.#t=e??{},queueMicrotask(()=>this.#c()),this.#t}#c(){this.#t&&
this.#e.record(this.#d(),this.view,this.#t),this.#t=void 0}#d(){return{form:this.form,isEmpty:this.status==="empty",bookInputs:this.bookInputs}}#p(e){if(!e)return;let r=this.trade&&Gs(this.form);this.notices.clear(),[this.given,this.#r]=[void 0,void 0],[this.form,this.bookInputs,this.view]=[e.state.form,e.state.bookInputs,e.view],e.state.isEmpty?this.stop("empty"):r!==Gs(this.form)?this.reprice():
(this.reading=W(this.form),this.redraw())}};function Gs(t){let{draft:e,settings:r,problems:i}=W(t);return JSON.stringify([e,r,i.size,t.model])}var xa=globalThis.HTMLElement??Object,Vs=class t extends xa{static observedAttributes=["option","names","market","model","tolerance","sticky","panels"];#e=this.attachShadow({mode:"open"});#t=new hr;#r=ri;#i=!1;#n=!1;#a=[];#o;#s=new AbortController;get option(){let{trade:e}=this.#t;return e&&structuredClone(e.option)}set option(e){this.#s.abort(),this.#o=void 0,e==null?this.#t.empty():this.#p(()=>this.#t.
setOption(()=>this.#c(e),this.#a)),this.#o&&this.#d()}#c(e){let r=si(e,"option");return r?.assets&&!r.spots&&(this.#o=structuredClone(r)),r}get market(){return structuredClone(this.#t.market?.contents??null)}set market(e){try{let r=structuredClone(si(e,"market"));this.#t.useMarket(r?{name:"the dashboard",contents:r}:null),r&&this.#t.status!=="empty"&&this.#d()}catch(r){this.#l(r)}}async#d(){this.#s.
abort(),this.#s=new AbortController;let{signal:e}=this.#s;this.#t.suspend();try{let{showInMarket:r}=await Fr();e.aborted||await r(this.#t,this.#o,e),e.aborted||(this.#o=void 0)}catch(r){this.#l(r)}}get names(){return this.#t.form.assets.map(({name:e})=>e)}set names(e){try{let r=si(e??[],"names");if(!Array.isArray(r))throw J("names","must be a list of texts");this.#a=r.map(String)}catch(r){this.#l(
r)}this.#t.adjust(({assets:r})=>{for(let[i,n]of r.entries())n.name=this.#a[i]??""})}get model(){return this.#t.form.model}set model(e){let r=e||"market";!me(r)&&!this.#t.ownModels.has(r)&&this.#t.ownModels.set(r,Et(r)),this.#t.choose({model:r})}get tolerance(){return this.#t.reading.settings.tolerance??null}set tolerance(e){this.#t.choose({tolerance:String(e??"")})}get sticky(){return this.#t.form.
sticky}set sticky(e){let r=zt.find(i=>i===(e||zt[0]));r?this.#t.choose({sticky:r}):this.#l(J("sticky",`must be ${zt.join(" or ")}`))}get panels(){return this.#r}set panels(e){let r=this.#r;this.#r=String(e??ri);let i=Ns(this.#r);i&&this.#l(i),this.#i&&this.#r!==r&&this.#u()}get result(){let{trade:e}=this.#t;return e&&structuredClone(e.result)}save(){return mn(this.#t.form)}restore(e){let r=fn(e);this.#s.
abort(),this.#o=void 0,this.#p(()=>this.#t.restore(r))}undo(){this.#t.undo()}redo(){this.#t.redo()}#p(e){let r=this.#t,i=!this.#n&&r.status==="empty";this.#n=!0,e(),i&&queueMicrotask(()=>r.forgetPast())}attributeChangedCallback(e,r,i){this[e]=i}connectedCallback(){for(let e of t.observedAttributes){if(!Object.hasOwn(this,e))continue;let r=Reflect.get(this,e);Reflect.deleteProperty(this,e),Reflect.
set(this,e,r)}this.#e.adoptedStyleSheets=Ps(this.ownerDocument),this.#u()}disconnectedCallback(){this.#i=!1,this.#t.close(),this.#e.replaceChildren()}#u(){let e=this.#t;this.#i=!0,e.close(),this.#e.replaceChildren(As(e,this.#r)),dn(this.#e,e);let r;e.watch(()=>{let i=e.trade??e.fault;i!==r&&(r=i,e.trade?this.#m("deep-basket-result",this.result):e.fault&&this.#m("deep-basket-error",Ys(e.fault)))}),
e.open(),this.#o&&this.#d()}#l(e){queueMicrotask(()=>this.#m("deep-basket-error",Ys(kt(e))))}#m(e,r){this.dispatchEvent(new CustomEvent(e,{detail:r,bubbles:!0,composed:!0}))}},Ys=({kind:t,field:e,message:r})=>({kind:t,field:e,message:r});function si(t,e){try{return typeof t=="string"?JSON.parse(t):t}catch(r){throw J(e,`is not valid JSON: ${kt(r).message}`)}}export{Oa as a,$t as b,q as c,y as d,P as e,Nt as f,Li as g,Z as h,de as i,pe as j,Ks as k,De as l,Be as m,ft as n,E as o,_ as p,yi as q,$r as r,_i as s,ge as t,Xa as u,$ as v,j as w,Wi as x,d as y,k as z,v as A,b as B,T as C,et as D,Qi as E,lt as F,go as G,$e as H,Ht as I,tt as J,xe as K,Ur as L,Qe as M,it as N,Ft as O,Kc as P,Ge as Q,Ve as R,W as S,dt as T,xn as U,bt as V,Pr as W,pt as X,xt as Y,
Ne as Z,Dr as _,$n as $,Br as aa,Wr as ba,vo as ca,il as da,nl as ea,Qt as fa,Jt as ga,Ce as ha,V as ia,Te as ja,Ae as ka,Tn as la,te as ma,Un as na,To as oa,Wn as pa,Qs as qa,D as ra,G as sa,B as ta,R as ua,Q as va,Vt as wa,K as xa,Rt as ya,Se as za,Oe as Aa,en as Ba,He as Ca,lo as Da,rn as Ea,wc as Fa,nn as Ga,Kt as Ha,Xt as Ia,Je as Ja,ee as Ka,re as La,ie as Ma,qn as Na,wt as Oa,me as Pa,La as Qa,
Ua as Ra,Pa as Sa,qe as Ta,is as Ua,ns as Va,Pt as Wa,cr as Xa,Kr as Ya,Ki as Za,ke as _a,ao as $a,$c as ab,Nc as bb,Ke as cb,us as db,bs as eb,xs as fb,aa as gb,or as hb,an as ib,ln as jb,ti as kb,Vo as lb,Bs as mb,Fr as nb,po as ob,Vs as pb};
