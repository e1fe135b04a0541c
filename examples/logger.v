// A data logger as a whole chip. It samples its pins on a divided clock into a memory, and a host reads them over a
// serial port with a clock of its own. The cells and the memory are in logger.lib.
module logger (
    input clk, input rst_n, input test,
    input sck, input cs_n, input sdi, output sdo,
    inout [7:0] gpio
);
  wire clk_i, rst_n_i, sck_i, cs_n_i, sdi_i, sdo_o;
  wire [7:0] gpio_i, gpio_o, gpio_oe;
  INPAD pad_clk (.PAD(clk), .Y(clk_i));
  INPAD pad_rst_n (.PAD(rst_n), .Y(rst_n_i));
  (* keep *) INPAD pad_test (.PAD(test), .Y());
  INPAD pad_sck (.PAD(sck), .Y(sck_i));
  INPAD pad_cs_n (.PAD(cs_n), .Y(cs_n_i));
  INPAD pad_sdi (.PAD(sdi), .Y(sdi_i));
  OUTPAD pad_sdo (.A(sdo_o), .PAD(sdo));
  IOPAD pad_gpio[7:0] (.A(gpio_o), .OE(gpio_oe), .Y(gpio_i), .PAD(gpio));

  // The reset ends on a clock edge.
  reg [1:0] reset_stages;
  always @(posedge clk_i or negedge rst_n_i)
    if (!rst_n_i) reset_stages <= 0;
    else reset_stages <= {reset_stages[0], 1'b1};
  wire reset_n = reset_stages[1];

  reg [1:0] divider;
  always @(posedge clk_i or negedge reset_n)
    if (!reset_n) divider <= 0;
    else divider <= divider + 1;
  wire sample_clk = divider[1];

  wire [15:0] command, checksum, peak;
  wire [7:0] threshold, sample, stored;
  wire [4:0] write_address, read_address;
  wire toggle, write;
  serial_port u_port (
      .sck(sck_i), .rst_n(rst_n_i), .cs_n(cs_n_i), .sdi(sdi_i), .sdo(sdo_o),
      .reply(command[9] ? checksum : command[8] ? peak : {3'b0, write_address, stored}), .command(command), .toggle(toggle));
  settings u_settings (
      .clk(clk_i), .reset_n(reset_n), .command(command), .toggle(toggle),
      .level(gpio_o), .drive(gpio_oe), .threshold(threshold), .address(read_address));
  sampler u_sampler (
      .clk(sample_clk), .reset_n(reset_n), .pins(gpio_i), .threshold(threshold),
      .sample(sample), .write(write), .address(write_address), .checksum(checksum), .peak(peak));
  RAM32X8 u_ram (.CK(sample_clk), .WE(write), .A(write ? write_address : read_address), .D(sample), .Q(stored));
endmodule

// Takes a 16-bit command while it gives the reply to the one before. `toggle` changes with each command.
module serial_port (
    input sck, input rst_n, input cs_n, input sdi, output reg sdo,
    input [15:0] reply, output reg [15:0] command, output reg toggle
);
  reg [14:0] bits;
  reg [3:0] count;
  always @(posedge sck or negedge rst_n)
    if (!rst_n) {bits, count, command, toggle} <= 0;
    else if (!cs_n) begin
      bits <= {bits[13:0], sdi};
      count <= count + 1;
      if (&count) {command, toggle} <= {bits, sdi, !toggle};
    end
  always @(posedge sck) sdo <= reply[~count];
endmodule

// The registers that commands write. Their clock runs only when one arrives.
module settings (
    input clk, input reset_n, input [15:0] command, input toggle,
    output reg [7:0] level, output reg [7:0] drive, output reg [7:0] threshold, output reg [4:0] address
);
  reg [2:0] seen;
  always @(posedge clk or negedge reset_n)
    if (!reset_n) seen <= 0;
    else seen <= {seen[1:0], toggle};

  wire gated_clk;
  CKGATE u_gate (.CK(clk), .E(seen[2] ^ seen[1]), .TE(1'b0), .GCK(gated_clk));
  always @(posedge gated_clk or negedge reset_n)
    if (!reset_n) {level, drive, threshold, address} <= 0;
    else begin
      if (command[15]) level <= command[7:0];
      if (command[14]) drive <= command[7:0];
      if (command[13]) threshold <= command[7:0];
      if (command[12]) address <= command[4:0];
    end
endmodule

// Stores each sample above the threshold, and keeps a CRC of them and the longest run of them, as a sum.
module sampler (
    input clk, input reset_n, input [7:0] pins, input [7:0] threshold,
    output reg [7:0] sample, output write, output reg [4:0] address, output reg [15:0] checksum, output reg [15:0] peak
);
  reg [15:0] sum;
  assign write = sample > threshold;

  function [15:0] crc(input [15:0] state, input [7:0] data);
    integer i;
    begin
      crc = state;
      for (i = 7; i >= 0; i = i - 1) crc = {crc[14:0], 1'b0} ^ (crc[15] ^ data[i] ? 16'h1021 : 16'h0);
    end
  endfunction

  always @(posedge clk or negedge reset_n)
    if (!reset_n) {sample, address, checksum, peak, sum} <= 0;
    else begin
      sample <= pins;
      sum <= write ? sum + sample : 0;
      if (sum > peak) peak <= sum;
      if (write) {address, checksum} <= {address + 5'd1, crc(checksum, sample)};
    end
endmodule
