// Yosys has no rule that turns `**` into gates.

/** Squares and multiplies, once for each bit of the exponent that is not a constant 0. */
const RULE = `
(* techmap_celltype = "$pow" *)
module tauforge_power (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  localparam [B_WIDTH-1:0] USED = ~_TECHMAP_CONSTMSK_B_ | (_TECHMAP_CONSTMSK_B_ & _TECHMAP_CONSTVAL_B_);
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;
  reg [Y_WIDTH-1:0] square, product;
  integer i;
  always @* begin
    square = {{Y_WIDTH{A_SIGNED && A[A_WIDTH-1]}}, A};
    product = 1;
    for (i = 0; (USED >> i) != 0; i = i + 1) begin
      if (i > 0) square = square * square;
      if (USED[i]) product = product * (B[i] ? square : 1);
    end
    if (B_SIGNED && B[B_WIDTH-1]) product = A_SIGNED && &A ? (B[0] ? -1 : 1) : A == 1 ? 1 : A == 0 ? 'bx : 0;
  end
  assign Y = product;
endmodule`;

export const POWERS_TO_PRODUCTS = `
design -push
read_verilog <<EOT
${RULE}
EOT
design -stash powers
design -pop
techmap -autoproc -map %powers
opt -nosdff -nodffe`;

/** Whether a design, in Yosys's JSON, still has a power. */
export const hasPowers = (json: string): boolean => /"type": ?"\$pow"/.test(json);
