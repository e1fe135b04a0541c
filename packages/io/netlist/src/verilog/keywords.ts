const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** The reserved words of Verilog, less those of configurations, which older netlists use as names. */
export const KEYWORDS = words(`always and assign begin buf bufif0 bufif1 case casex casez cmos deassign default defparam
  disable edge else end endcase endfunction endgenerate endmodule endprimitive endspecify endtable endtask event for
  force forever fork function generate genvar highz0 highz1 if ifnone initial inout input integer join large localparam
  macromodule medium module nand negedge nmos nor not notif0 notif1 or output parameter pmos posedge primitive pull0
  pull1 pulldown pullup rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared signed small
  specify specparam strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior
  trireg vectored wait wand weak0 weak1 while wire wor xnor xor`);

/** Words that show that text which is not Verilog is SystemVerilog. */
export const SYSTEM_VERILOG = words(`alias always_comb always_ff always_latch assert assume bind bit byte class const
  cover enum import int interface logic longint modport package program property shortint struct timeprecision timeunit
  typedef union unique var`);

/** Further words that some tool reserves. */
export const RESERVED = words(`accept_on automatic before bins binsof bool break cell chandle checker clocking config
  constraint context continue covergroup coverpoint cross design dist do endchecker endclass endclocking endconfig
  endgroup endinterface endpackage endprogram endproperty endsequence eventually expect export extends extern final
  first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies incdir include inside instance
  interconnect intersect join_any join_none let liblist library local matches nettype new nexttime noshowcancelled null
  packed priority protected pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence ref reject_on
  restrict return s_always s_eventually s_nexttime s_until s_until_with sequence shortreal showcancelled soft solve
  static string strong super sync_accept_on sync_reject_on tagged this throughout type unique0 unsigned until until_with
  untyped use uwire virtual void wait_order weak wildcard with within wone wreal`);

export const PRIMITIVES = words(
  'and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 nmos pmos rnmos rpmos cmos rcmos pullup pulldown tran',
);
